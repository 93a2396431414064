package org.leafbench.engine.internal;

import java.util.Optional;

/**
 * The statements that would cure one index, quoted and in their least locking form. They are
 * printed and never run. A cure that the engine cannot carry out on this index has none, and is not
 * tried.
 */
public interface CureSql {
  /** Clears the dead entries, and no more. */
  default Optional<String> vacuum() {
    return Optional.empty();
  }

  /** Builds the index again, as {@link TwinTree#build(int)} does. */
  String rebuild();

  /** Says in a sentence what a rebuild locks. */
  String locks();

  /** Rebuilds under one of the twin's {@link ByteTwin#tunings}. */
  default Optional<String> tune(Tuning tuning) {
    return Optional.empty();
  }

  /** Replaces the index with one in which this column has the other direction. */
  Optional<String> reverse(int part);

  /** Replaces the index with one that begins with this column. */
  Optional<String> lead(int part);
}
