package org.leafbench.engine.internal.live;

import java.util.Optional;
import org.leafbench.engine.internal.twin.Tuning;

/**
 * The scripts that would cure one index, in their least locking form. They are printed and never
 * run. A cure that the engine cannot carry out on this index has none, and is not tried.
 */
public interface Cures {
  /** Clears the dead entries, and no more. */
  default Optional<Script> vacuum() {
    return Optional.empty();
  }

  /**
   * Builds the index again, as {@code TwinTree#build(int)} does. Everyone thinks of this cure, so
   * where it is not safe the script is {@linkplain Script#refused refused} with the reason.
   */
  Script rebuild();

  /** Tells whether a statement that rebuilds the index's whole file fills its leaves anew. */
  default boolean isRefilledWithItsFile() {
    return true;
  }

  /** Rebuilds under one of the twin's {@code ByteTwin#tunings}. */
  default Optional<Script> tune(Tuning tuning) {
    return Optional.empty();
  }

  /** Has the table vacuumed once so many percent of its rows are dead, and rebuilds the index. */
  default Optional<Script> autovacuum(int percent) {
    return Optional.empty();
  }

  /** Has new rows fill the table's pages only so far, and rebuilds the index. */
  default Optional<Script> tableFillfactor(int percent) {
    return Optional.empty();
  }

  /** Replaces the index with one that leaves out the rows in which this column is null. */
  default Optional<Script> partial(int part) {
    return Optional.empty();
  }

  /** Tells whether an integer takes the room of its type, so that a narrower type saves some. */
  default boolean hasFixedIntegers() {
    return true;
  }

  /** Replaces the index with one in which this column has the other direction. */
  Optional<Script> reverse(int part);

  /** Replaces the index with one that begins with this column. */
  Optional<Script> lead(int part);
}
