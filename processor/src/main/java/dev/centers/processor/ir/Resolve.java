package dev.centers.processor.ir;

import java.util.List;

/**
 * The position among some implementations of a method of the one that the operand runs.
 *
 * @param open whether any other gives −1, and not an exception
 */
public record Resolve(Method method, List<Method> among, boolean open) implements Operator {}
