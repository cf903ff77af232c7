package dev.centers.processor.ir;

/**
 * The class that ships the source of a {@code @Differentiable} helper in its jar. Jars outlive the
 * processor that made them, so the names here never change. A class whose bytecode was read is its
 * own companion, with the fingerprint of that code.
 *
 * @param name its binary name
 * @param fingerprint the name of its field that changes with the source
 */
public record Companion(String name, String fingerprint) {
  /** Appended to the name of the helper's outermost class. */
  public static final String SUFFIX = "_CentersSource";

  /** With a number from 0, names each constant that holds a part of the source. */
  public static final String PART = "PART";

  /** With a hash, names the field that is the fingerprint. */
  public static final String FINGERPRINT = "FINGERPRINT_";

  /**
   * Returns a 64-bit FNV-1a hash of a source, in which the amount of white space does not count.
   */
  public static String hashOf(String source) {
    long hash = 0xcbf29ce484222325L;
    String text = source.replaceAll("\\s+", " ");
    for (int k = 0; k < text.length(); k++) {
      hash = (hash ^ text.charAt(k)) * 0x100000001b3L;
    }
    return Long.toHexString(hash);
  }
}
