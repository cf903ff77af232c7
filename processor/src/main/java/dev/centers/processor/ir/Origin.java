package dev.centers.processor.ir;

/** A place in the user's source. Only the reader can see into it. */
public interface Origin {
  Origin NONE = new Origin() {};

  /** Returns whether it is in code that was read from a class file. */
  default boolean isInLibrary() {
    return false;
  }

  /** Returns the step that kept the stream around this place from being read as a loop, or "". */
  default String unknownStep() {
    return "";
  }
}
