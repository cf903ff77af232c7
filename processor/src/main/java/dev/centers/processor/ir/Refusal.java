package dev.centers.processor.ir;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stops the work on one model, or one formula, with a compile error. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Message kind;
  private final transient List<Object> arguments;
  private final StringBuilder chain = new StringBuilder();
  private final transient List<Origin> origins = new ArrayList<>();

  public Refusal(Origin origin, Message kind, Object... arguments) {
    super(kind.format(arguments), null, false, false);
    this.kind = kind;
    this.arguments = List.of(arguments);
    origins.add(origin);
  }

  public Message kind() {
    return kind;
  }

  public List<Object> arguments() {
    return arguments;
  }

  @Override
  public String getMessage() {
    return super.getMessage() + chain;
  }

  /**
   * Adds a line to the chain of calls: the method that was running, and where, if that is known.
   */
  public Refusal within(String method, @Nullable String place) {
    chain.append("\n  at ").append(method).append(place == null ? "" : " (" + place + ")");
    return this;
  }

  /** Returns the place of the fault, and then the calls that led to it. */
  public List<Origin> origins() {
    return origins;
  }

  /** Notes a call that led to the fault. */
  public Refusal calledAt(Origin call) {
    origins.add(call);
    return this;
  }
}
