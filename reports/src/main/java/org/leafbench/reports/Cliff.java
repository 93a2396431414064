package org.leafbench.reports;

import static java.util.Objects.requireNonNullElse;

/** Recognises the batch lengths at which even splits leave every leaf half full. */
final class Cliff {
  /** Below this capacity "just over half" is not far from any fill. */
  private static final int MIN_CAPACITY = 10;

  /** Allows for the few leaves at the edges of a measured tree. */
  private static final double SLACK = 0.002;

  private Cliff() {}

  /** A cliff needs batches within one key of a multiple of the half leaf, and the fill to match. */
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
    boolean multiple = length >= half - 1 && (length + 1) % half <= 2;
    return multiple && fill >= 0.5 - SLACK && fill <= (double) half / capacity + SLACK;
  }
}
