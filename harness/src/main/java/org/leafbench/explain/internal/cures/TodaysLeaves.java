package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.leafbench.engine.Survey;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Shares out rows among leaves as unevenly as a measured index does. */
final class TodaysLeaves {
  private TodaysLeaves() {}

  /** Returns the entries of so many leaves, or of fewer if the rows are too few. */
  static int[] of(Survey measured, long leaves, int rows) {
    int count = (int) Math.max(1, Math.min(leaves, rows));
    List<Integer> fills = fills(measured, count);
    double[] weights =
        IntStream.range(0, count)
            .mapToDouble(
                leaf -> Math.max(0.1, fills.get((int) ((long) leaf * fills.size() / count))))
            .toArray();
    double each = rows / Arrays.stream(weights).sum();
    int[] entries = new int[count];
    double due = 0;
    for (int leaf = 0, given = 0; leaf < count; given += entries[leaf++]) {
      due += weights[leaf] * each;
      int most = rows - given - (count - 1 - leaf);
      entries[leaf] = leaf == count - 1 ? most : Math.max(1, Math.min(most, (int) due - given));
    }
    return entries;
  }

  /**
   * Does the same for an index whose oldest rows have outlived their neighbours. The others lie as
   * inserts left them, and the survivors keep all the rest of the leaves alive.
   *
   * @param usual the entries that inserts leave in a leaf
   */
  static int[] withSurvivors(TypedKeys keys, int survivors, int rows, long leaves, double usual) {
    double young = Math.min(1 / usual, (double) leaves / rows);
    double old = Math.min(1, ((double) leaves - young * (rows - survivors)) / survivors);
    IntStream.Builder entries = IntStream.builder();
    double filled = 0;
    int count = 0;
    for (int rank = 0; rank < keys.size(); rank++) {
      int row = keys.row(rank);
      count += row < rows ? 1 : 0;
      filled += row < survivors ? old : row < rows ? young : 0;
      if (count > 0 && (filled >= 1 || rank == keys.size() - 1)) {
        entries.add(count);
        count = 0;
        filled--;
      }
    }
    return entries.build().toArray();
  }

  /** Returns fills in key order where that is known, and otherwise in any. */
  private static List<Integer> fills(Survey measured, int count) {
    List<Integer> strip = measured.strip();
    SortedMap<Integer, Long> histogram = measured.histogram();
    if (strip != null || histogram == null || histogram.isEmpty()) {
      return requireNonNullElse(strip, List.of(1));
    }
    List<Integer> fills = new ArrayList<>();
    histogram.forEach(
        (percent, leaves) ->
            fills.addAll(
                Collections.nCopies(
                    (int) Math.ceil((double) leaves * count / (double) measured.leaves()),
                    percent)));
    Collections.shuffle(fills, new Random(1));
    return fills;
  }
}
