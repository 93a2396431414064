package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/** What the spread of an index's leaves suggests of how it was filled. */
public enum Shape {
  HALF_FULL(
      "Nearly every leaf is half full. Even splits do that to keys that ascend or descend, and to"
          + " batches on the 50% cliff. So does deleting half of the rows."),
  PACKED(
      "Nearly every leaf is equally and well filled, as after a rebuild or with keys that only"
          + " ascend."),
  SPARSE("Many leaves are well under half full, which takes deletes or uneven splits."),
  SPREAD(
      "The leaves are spread between half full and full, as random inserts and short runs leave"
          + " them.");

  /** Fewer leaves than this can have any shape by chance. */
  private static final int LEAST_LEAVES = 50;

  /** With fewer entries in a leaf, its fill comes from their size and not from splits. */
  private static final int LEAST_ENTRIES = 8;

  private final String meaning;

  Shape(String meaning) {
    this.meaning = meaning;
  }

  public static Optional<Shape> of(Result index) {
    SortedMap<Integer, Long> leaves = index.find(IndexColumns.FILL_HISTOGRAM);
    if (leaves == null
        || index.get(Columns.LEAVES) < LEAST_LEAVES
        || requireNonNullElse(index.find(IndexColumns.ENTRIES), 0L)
            < LEAST_ENTRIES * index.get(Columns.LEAVES)) {
      return Optional.empty();
    }
    if (share(leaves, 46, 55) >= 0.9) {
      return Optional.of(HALF_FULL);
    }
    if (peak(leaves, 85) >= 0.9) {
      return Optional.of(PACKED);
    }
    if (share(leaves, 0, 40) >= 0.25) {
      return Optional.of(SPARSE);
    }
    double fill = index.get(Columns.FILL);
    boolean spread =
        share(leaves, 46, 100) >= 0.97 && peak(leaves, 0) <= 0.4 && fill > 0.6 && fill < 0.8;
    return spread ? Optional.of(SPREAD) : Optional.empty();
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String meaning() {
    return meaning;
  }

  /** Returns the largest share of the leaves that lies within four points, from a percent up. */
  private static double peak(SortedMap<Integer, Long> leaves, int from) {
    return IntStream.rangeClosed(from, 100)
        .mapToDouble(low -> share(leaves, low, low + 3))
        .max()
        .orElse(0);
  }

  private static double share(SortedMap<Integer, Long> leaves, int low, int high) {
    return sum(leaves.subMap(low, high + 1)) / sum(leaves);
  }

  private static double sum(Map<Integer, Long> leaves) {
    return leaves.values().stream().mapToDouble(Long::doubleValue).sum();
  }
}
