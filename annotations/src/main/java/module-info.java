/** The annotations that mark a model for the Centers processor. */
@SuppressWarnings("module") // The modules that share these packages are compiled after this one.
module dev.centers.annotations {
  requires static org.jspecify;

  exports dev.centers.annotations;
  exports dev.centers.calculus to
      dev.centers,
      dev.centers.processor;
  exports dev.centers.fingerprint to
      dev.centers,
      dev.centers.processor;
}
