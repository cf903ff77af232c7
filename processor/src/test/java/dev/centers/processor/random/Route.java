package dev.centers.processor.random;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a program's code reaches the processor. */
enum Route {
  SOURCE,
  /** Lombok changes the classes first, and writes or wraps some of the methods. */
  LOMBOK,
  /** All the code is in class files. The source is a class whose formulas only call it. */
  CLASS_FILES,
  /** Likewise, with no names of locals and no line numbers. */
  STRIPPED_CLASS_FILES;

  private static final String CENTERS = "dev.centers.processor.CentersProcessor";
  private static final Pattern FORMULA =
      Pattern.compile(
          "(@(?:Objective|Inequality|Equality)(?:\\([^)]*\\))?)(?: private)? (\\S+ (\\w+)\\((.*?)\\))");

  /** Returns the sources that are compiled beforehand, without the processor. */
  Map<String, String> library(Program program) {
    Map<String, String> sources = new LinkedHashMap<>(isCompiled() ? program.sources() : Map.of());
    sources.replaceAll((name, text) -> FORMULA.matcher(text).replaceAll("$2"));
    return sources;
  }

  /** Returns the sources that the processor sees. */
  Map<String, String> sources(Program program) {
    Map<String, String> sources = program.sources();
    if (this == LOMBOK) {
      sources.replaceAll((name, text) -> withLombok(text, program));
    }
    return isCompiled() ? Map.of(model(), caller(program)) : sources;
  }

  /** Returns the simple name of the class that gets an adapter. */
  String model() {
    return isCompiled() ? "Caller" : "Model";
  }

  List<String> libraryOptions() {
    return List.of("-proc:none", this == STRIPPED_CLASS_FILES ? "-g:none" : "-g");
  }

  List<String> options() {
    String lombok = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor,";
    String processors = (this == LOMBOK ? lombok : "") + CENTERS;
    return List.of("-Xlint:all", "-XDstringConcat=inline", "-processor", processors);
  }

  boolean isCompiled() {
    return this == CLASS_FILES || this == STRIPPED_CLASS_FILES;
  }

  private static String caller(Program program) {
    var text = new StringBuilder("package " + program.packageName() + ";\n");
    text.append("import dev.centers.annotations.*;\n")
        .append("class Caller {\nfinal Model library = new Model();\n")
        .append("void changeData() { library.changeData(); }\n");
    for (Matcher formula = FORMULA.matcher(program.sources().get("Model")); formula.find(); ) {
      String call = formula.group(3) + (formula.group(4).isEmpty() ? "()" : "(x)");
      text.append(
          formula.group(1) + " " + formula.group(2) + " { return library." + call + "; }\n");
    }
    return text.append("}\n").toString();
  }

  private static String withLombok(String text, Program program) {
    // Code in a try statement is never claimed to be linear.
    Predicate<String> wrapped = name -> program.formulas.get(name) == Smoothness.NONLINEAR;
    return FORMULA
        .matcher(text)
        .replaceAll(formula -> wrapped.test(formula.group(3)) ? "@lombok.SneakyThrows $0" : "$0")
        .replaceAll("(?m)^(abstract )?class ", "@lombok.ToString $0")
        .replace("private double getRate() { return rate; }", "")
        .replace("private double rate ", "@lombok.Getter private double rate ")
        .replace("double east() { return east; }", "")
        .replace(
            "private final double east;",
            "@lombok.Getter @lombok.experimental.Accessors(fluent = true) private final double east;");
  }
}
