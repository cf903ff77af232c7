package dev.centers.processor.ir;

/** Makes an object of a constructor's class, on which only the JDK's constructors have run. */
public record Allocate(Method constructor) implements Operator {}
