package dev.centers.processor.ir;

/** The object whose method a call on the operand comes to: its target, if it is a proxy. */
public record Unwrap(Resolve call) implements Operator {}
