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
public enum FillShape {
  HALF_FULL(
      "Nearly every leaf is half full. Even splits do that to keys that ascend or descend, and to"
          + " batches on the 50% cliff. So does deleting half of the rows."),
  PACKED(
      "Nearly every leaf is equally and well filled, as after a rebuild or with keys that only"
          + " ascend."),
  SPARSE("Many leaves are well under half full, which takes deletes or uneven splits."),
  DEAD(
      "Most entries belong to rows that are gone. They keep their room until a vacuum or a purge,"
          + " and only a rebuild then gives it back."),
  SPREAD(
      "The leaves are spread between half full and full, as random inserts and short runs leave"
          + " them.");

  /** Fewer leaves than this can have any shape by chance. */
  private static final int LEAST_LEAVES = 50;

  /** With fewer entries in a leaf, its fill comes from their size and not from splits. */
  private static final int LEAST_ENTRIES = 8;

  /** An index below this fill is sparse, however wide its entries are. */
  private static final double NEARLY_EMPTY = 0.15;

  private final String meaning;

  FillShape(String meaning) {
    this.meaning = meaning;
  }

  public static Optional<FillShape> of(Result index) {
    if (index.get(Columns.LEAVES) > 2) {
      if (deadShare(index) >= 0.5) {
        return Optional.of(DEAD);
      }
      if (requireNonNullElse(index.find(Columns.FILL), 1.0) <= NEARLY_EMPTY) {
        return Optional.of(SPARSE);
      }
    }
    return ofHistogram(index);
  }

  /** Returns the share of an index's entries whose rows are gone; 0 if that is not known. */
  public static double deadShare(Result index) {
    long entries = requireNonNullElse(index.find(IndexColumns.ENTRIES), 0L);
    return entries == 0
        ? 0
        : (double) requireNonNullElse(index.find(IndexColumns.DEAD_ENTRIES), 0L) / (double) entries;
  }

  private static Optional<FillShape> ofHistogram(Result index) {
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
