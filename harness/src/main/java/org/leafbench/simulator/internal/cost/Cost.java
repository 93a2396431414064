package org.leafbench.simulator.internal.cost;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one tree has cost so far. A figure that was not asked for, or cannot be counted, is null.
 *
 * @param pageWrites the pages that changed or were made between two checkpoints, over all of them
 * @param pageReads the pages that had to be brought into the cache; a new page is none
 * @param logBytes what the index added to the engine's log
 * @param notes sentences on why a figure is missing, or on how far it can be trusted
 */
public record Cost(
    @Nullable Long pageWrites,
    @Nullable Long pageReads,
    @Nullable Long logBytes,
    List<String> notes) {
  public static final Cost NONE = new Cost(null, null, null, List.of());

  public Cost {
    notes = List.copyOf(notes);
  }

  /** Returns those of the figures that were asked for. */
  public static Cost of(Metering metering, long pageWrites, long pageReads, long logBytes) {
    return new Cost(
        metering.countsWrites() ? Long.valueOf(pageWrites) : null,
        metering.countsReads() ? Long.valueOf(pageReads) : null,
        metering.countsWrites() ? Long.valueOf(logBytes) : null,
        List.of());
  }

  /** Returns what was added since an earlier cost of the same tree. */
  public Cost minus(Cost earlier) {
    return new Cost(
        minus(pageWrites, earlier.pageWrites),
        minus(pageReads, earlier.pageReads),
        minus(logBytes, earlier.logBytes),
        notes);
  }

  private static @Nullable Long minus(@Nullable Long now, @Nullable Long earlier) {
    return now == null || earlier == null ? null : now - earlier;
  }

  /** Returns the cost of a tree that is so many times as large. */
  public Cost times(double scale) {
    return new Cost(
        times(pageWrites, scale), times(pageReads, scale), times(logBytes, scale), notes);
  }

  private static @Nullable Long times(@Nullable Long figure, double scale) {
    return figure == null ? null : Math.round((double) figure * scale);
  }

  public Cost withNote(String sentence) {
    return new Cost(
        pageWrites,
        pageReads,
        logBytes,
        Stream.concat(notes.stream(), Stream.of(sentence)).toList());
  }
}
