package org.leafbench.workloads.trace;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file, in order. Each format has one implementation, which {@link Formats} picks.
 */
interface Rows {
  /** Returns the next row, or null at the end. */
  @Nullable Row next() throws IOException;

  /**
   * Returns the columns' names if the format marks them, once a row has been read. Otherwise it is
   * empty, and the first rows may be a title and a header.
   */
  default List<String> names() {
    return List.of();
  }

  /** Names the format for the user, with any choice that was made in reading it. */
  String format();

  /** Tells whether a comma in a number is likely to be its decimal mark. */
  default boolean hintsAtDecimalComma() {
    return false;
  }

  /** Tells, at the end, whether a footer's count has shown that the first row was a header. */
  default boolean provedHeader() {
    return false;
  }
}
