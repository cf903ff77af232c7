package dev.centers.processor.ir;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A lambda of the user's that may have been made before an evaluation, and kept among the data.
 *
 * @param lambda its code, or null if the intermediate form cannot express that
 * @param captures the field of the real object from which each of its free locals comes
 * @param description what the runtime's {@code Injected} knows it by
 */
public record Callback(
    Expr.@Nullable Lambda lambda,
    Map<Local, Field> captures,
    String description,
    boolean readsVariables) {}
