package dev.centers.processor.read.javac;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import javax.tools.SimpleJavaFileObject;

/** The source, in this jar, of plain Java that stands for some methods of the JDK. */
public final class EquivalentsFile extends SimpleJavaFileObject {
  static final String PACKAGE = "dev.centers.processor.equivalents";

  /** The class that it declares. */
  public static final String CLASS = PACKAGE + ".Equivalents";

  EquivalentsFile() {
    super(URI.create("source:///Equivalents.java"), Kind.SOURCE);
  }

  @Override
  public String getCharContent(boolean ignoreEncodingErrors) throws IOException {
    try (InputStream in = requireNonNull(getClass().getResourceAsStream("Equivalents.txt"))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
