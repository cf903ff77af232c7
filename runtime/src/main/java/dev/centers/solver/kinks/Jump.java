package dev.centers.solver.kinks;

/** A formula whose value changes by {@code size} as the switch at a place changes. */
public record Jump(String formula, String place, double size) {}
