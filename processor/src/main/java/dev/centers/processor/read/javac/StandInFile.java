package dev.centers.processor.read.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.List;
import javax.tools.SimpleJavaFileObject;

/**
 * The source, in this jar, of the stand-ins for one part of a library. The compiler reads a file
 * only once its class is asked for.
 */
public final class StandInFile extends SimpleJavaFileObject {
  public static final String PACKAGE = "dev.centers.processor.standins";

  private static final String COMMONS = "org.apache.commons.math3";
  private static final String HIPPARCHUS = "org.hipparchus";

  /** Hipparchus is a fork of Commons Math, so they share files that differ only in the names. */
  public static final List<StandInFile> ALL =
      List.of(
          new StandInFile("Rule"),
          new StandInFile("Ejml", "org.ejml.data"),
          new StandInFile("EjmlSimple", "org.ejml.simple"),
          new StandInFile("EjmlOperations", "org.ejml.dense.row"),
          new StandInFile(
              "EjmlSolvers", "org.ejml.interfaces.linsol", "org.ejml.interfaces.decomposition"),
          new StandInFile("Numbers", "org.apache.commons.numbers.gamma"),
          new StandInFile("Statistics", "org.apache.commons.statistics.distribution"),
          new StandInFile("CommonsFunctions", COMMONS + ".util", COMMONS + ".special"),
          new StandInFile("CommonsDistributions", COMMONS + ".distribution"),
          new StandInFile("CommonsLinear", COMMONS + ".linear"),
          new StandInFile("HipparchusFunctions", HIPPARCHUS + ".util", HIPPARCHUS + ".special"),
          new StandInFile("HipparchusDistributions", HIPPARCHUS + ".distribution.continuous"),
          new StandInFile("HipparchusLinear", HIPPARCHUS + ".linear"));

  /** The qualified name of the class that it declares. */
  public final String className;

  /** The packages of the methods that it stands in for. */
  public final List<String> packages;

  private final String simpleName;

  private StandInFile(String simpleName, String... packages) {
    super(URI.create("source:///" + simpleName + ".java"), Kind.SOURCE);
    this.simpleName = simpleName;
    this.className = PACKAGE + "." + simpleName;
    this.packages = List.of(packages);
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) throws IOException {
    String shared = simpleName.replace("Hipparchus", "Commons");
    try (InputStream in = getClass().getResourceAsStream("standins/" + shared + ".txt")) {
      String text = new String(requireNonNull(in).readAllBytes(), UTF_8);
      return shared.equals(simpleName)
          ? text
          : text.replace(shared, simpleName)
              .replace(COMMONS + ".distribution", HIPPARCHUS + ".distribution.continuous")
              .replace(COMMONS, HIPPARCHUS);
    }
  }
}
