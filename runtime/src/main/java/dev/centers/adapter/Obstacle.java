package dev.centers.adapter;

/**
 * Thrown where an evaluation comes to code that has no derivative, and only the run could tell. No
 * handler in a formula catches it. For generated code only.
 */
public final class Obstacle extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes what is in the way, and where. */
  public Obstacle(String message) {
    super(message);
  }
}
