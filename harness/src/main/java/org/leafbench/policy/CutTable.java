package org.leafbench.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.leafbench.workloads.RunLengths;

/** A rule as rows of numbers, for someone to put in an engine. */
public final class CutTable {
  /** Longer runs and batches than this many leaves are not listed. */
  private static final int MOST_LEAVES = 8;

  private record Seen(int position, int run) implements KeyRule.Overflow {}

  private record Stretch(int from, int to, String left) {}

  private CutTable() {}

  /** Returns a header and the rows. No cell holds a comma or a quote. */
  public static List<List<String>> of(LocalRule rule, RunLengths batch) {
    return rule instanceof KeyRule keyRule ? byKey(keyRule) : byTotal((BatchRule) rule, batch);
  }

  private static List<List<String>> byTotal(BatchRule rule, RunLengths batch) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("keys", "leaves")));
    int largest = rule.largestLeaf();
    long most =
        largest + Math.min(batch.longest(), batch.shortest() + (long) MOST_LEAVES * largest);
    for (int total = Math.max(largest + 1, batch.shortest()); total <= most; total++) {
      int size = Math.min(largest, total - batch.shortest());
      StringJoiner pieces = new StringJoiner(" ");
      rule.plan(size, total - size, piece -> pieces.add(Integer.toString(piece)));
      rows.add(List.of(Integer.toString(total), pieces.toString()));
    }
    return rows;
  }

  private static List<List<String>> byKey(KeyRule rule) {
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of("run_from", "run_to", "position_from", "position_to", "left")));
    int longest = MOST_LEAVES * rule.capacity();
    for (int first = 1; first <= longest; ) {
      List<Stretch> cuts = stretches(rule, first);
      int last = first;
      while (last < longest && stretches(rule, last + 1).equals(cuts)) {
        last++;
      }
      for (Stretch cut : cuts) {
        rows.add(List.of("" + first, "" + last, "" + cut.from(), "" + cut.to(), cut.left()));
      }
      first = last + 1;
    }
    return rows;
  }

  /** Joins neighbouring positions that have one cut, or one distance from their cut. */
  private static List<Stretch> stretches(KeyRule rule, int run) {
    int[] left =
        IntStream.rangeClosed(0, rule.capacity() + 1)
            .map(position -> position == 0 ? 0 : rule.cut(new Seen(position, run)))
            .toArray();
    List<Stretch> stretches = new ArrayList<>();
    for (int from = 1; from < left.length; ) {
      int slope = from + 1 < left.length && left[from + 1] == left[from] + 1 ? 1 : 0;
      int to = from;
      while (to + 1 < left.length && left[to + 1] == left[to] + slope) {
        to++;
      }
      int offset = left[from] - from;
      String cut =
          slope == 0
              ? "" + left[from]
              : "position" + (offset == 0 ? "" : String.format(Locale.ROOT, "%+d", offset));
      stretches.add(new Stretch(from, to, cut));
      from = to + 1;
    }
    return stretches;
  }
}
