package dev.centers.processor.ir;

import org.jspecify.annotations.Nullable;

/** Where the stages send their messages, and have places named. */
public interface Diagnostics {
  void error(Refusal refusal);

  void warning(Origin origin, Message message, Object... arguments);

  /** Tells of something that is no fault, and so must not fail a build with {@code -Werror}. */
  void note(Origin origin, Message message, Object... arguments);

  /** Returns a place as {@code Tank.java:12}, or null if it is in no file of this build. */
  @Nullable String locate(Origin origin);
}
