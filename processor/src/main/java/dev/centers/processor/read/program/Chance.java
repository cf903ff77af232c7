package dev.centers.processor.read.program;

import dev.centers.processor.read.javac.Place;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The calls in one piece of source that draw random numbers or read a clock, by name. */
public final class Chance {
  private static final Set<String> UNREPEATABLE =
      JdkNames.words(
          "Math.random StrictMath.random FastMath.random ThreadLocalRandom.current"
              + " System.nanoTime System.currentTimeMillis UUID.randomUUID Instant.now RandomGenerator.getDefault");

  public final Map<String, Place> unrepeatable = new LinkedHashMap<>();

  /** The uses of random generators, which repeat themselves only if the evaluation seeds them. */
  public final Map<String, Place> draws = new LinkedHashMap<>();

  public boolean seeds;

  void note(Program program, ExecutableElement method, Place call) {
    TypeElement owner = Program.ownerOf(method);
    String name = Program.nameOf(owner) + "." + Program.nameOf(method);
    boolean generator = isGenerator(program, owner);
    boolean unseeded =
        (generator
                && method.getKind() == ElementKind.CONSTRUCTOR
                && method.getParameters().isEmpty())
            || (name.equals("Collections.shuffle") && method.getParameters().size() == 1);
    if (unseeded
        || (UNREPEATABLE.contains(name) && (Index.isJdk(owner) || program.isCompiled(owner)))) {
      unrepeatable.putIfAbsent(name.replace(".<init>", "()"), call);
    } else if (generator && name.endsWith(".setSeed")) {
      seeds = true;
    } else if ((generator && method.getKind() == ElementKind.METHOD)
        || name.equals("Collections.shuffle")) {
      draws.putIfAbsent(name, call);
    }
  }

  public static boolean isGenerator(Program program, TypeElement type) {
    return program.index.ancestry(type).stream()
        .anyMatch(each -> Program.nameOf(each).equals("RandomGenerator"));
  }
}
