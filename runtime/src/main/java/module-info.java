/** Constrained nonlinear optimisation by a method of centers. */
module dev.centers {
  requires transitive dev.centers.annotations;
  // An adapter makes the objects of a local class without its constructor.
  requires jdk.unsupported;
  requires static org.jspecify;
  // The jar holds its own copy of these, so that jlink can link it.
  requires static ejml.core;
  requires static ejml.ddense;

  exports dev.centers;
  exports dev.centers.adapter;
  exports dev.centers.dsl;
  exports dev.centers.spi;
}
