package dev.centers.processor.differentiate;

/** What a generated method computes, and the suffix of its name. */
enum Mode {
  VALUE(""),
  GRADIENT("Gradient"),
  JACOBIAN("Jacobian"),
  HESSIAN("Hessian"),
  /** Puts all derivatives on the tape, and reports the kinks among them. */
  KINKS("WithKinks");

  final String suffix;

  Mode(String suffix) {
    this.suffix = suffix;
  }
}
