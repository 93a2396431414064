package org.leafbench.reports;

import static java.util.Objects.requireNonNullElse;

/** Recognises the batch lengths at which even splits leave every leaf half full. */
final class Cliff {
  /** Below this capacity "just over half" is not far from any fill. */
  private static final int MIN_CAPACITY = 10;

  /** Allows for the few leaves at the edges of a measured tree. */
  private static final double SLACK = 0.002;

  private Cliff() {}

  /**
   * The first cliff is at one key more than half a leaf. Each further one comes when the run is
   * long enough to leave one more half leaf behind. The fill must bear it out.
   */
  static boolean isAt(Result row) {
    String batch = row.find(Columns.BATCH);
    // The limit is that of one writer.
    boolean alone = requireNonNullElse(row.find(Columns.WRITERS), 1L) == 1;
    Double fill =
        alone && row.has(Columns.LIMIT_FILL)
            ? row.find(Columns.LIMIT_FILL)
            : row.find(Columns.FILL);
    long capacity = row.get(Columns.CAPACITY);
    if (fill == null
        || batch == null
        || !row.get(Columns.WORKLOAD).startsWith("batched")
        || !batch.matches("\\d+")
        || capacity < MIN_CAPACITY) {
      return false;
    }
    long half = capacity / 2 + 1;
    long length = Long.parseLong(batch);
    boolean atDrop = length >= half && (length - half) % ((capacity + 1) / 2) <= 1;
    double least = row.has(Columns.LIMIT_FILL) && alone ? 0.5 : 0.5 - SLACK;
    return atDrop && fill >= least && fill <= (double) half / capacity + SLACK;
  }
}
