package org.leafbench.workloads.internal.key;

import java.util.BitSet;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/**
 * Rows in the order of one index. A key's identity is its <i>rank</i>, its place in that order; its
 * values are looked up by its <i>row</i>, its place in insert order.
 */
public final class TypedKeys {
  /** No keys yet, for a tree that will be given ranks. */
  public static final TypedKeys ANY_RANKS = ofRanks(Keys.of(new int[0], 1));

  private final KeyRows rows;
  private final Keys order;
  private final boolean nullsLow;
  private final BitSet repeats;

  /** Worked out on demand, unless a sort has left it behind. */
  private volatile int @Nullable [] rowsByRank;

  /** Worked out on demand, unless they came with the ranks. */
  private volatile @Nullable Prefixes prefixes;

  private TypedKeys(KeyRows rows, Keys order, boolean nullsLow, BitSet repeats) {
    this.rows = rows;
    this.order = order;
    this.nullsLow = nullsLow;
    this.repeats = repeats;
  }

  public static TypedKeys ofRanks(Keys keys) {
    return sort(KeyRows.ofRanks(keys), false);
  }

  /**
   * Sorts rows, and refuses a value that does not fit and a duplicate that is not allowed.
   *
   * @param nullsLow whether null is less than any value. A descending column turns that round too.
   */
  public static TypedKeys sort(KeyRows rows, boolean nullsLow) {
    if (rows.design().isRank()) {
      return new TypedKeys(rows, rows.batches(), false, new BitSet());
    }
    rows.check();
    KnownOrder known = rows.known();
    TypedKeys keys =
        known != null && known.holdsFor(rows, nullsLow)
            ? new TypedKeys(rows, rows.batches(), nullsLow, known.repeats())
            : sortAnew(rows, nullsLow);
    if (rows.design().kind() != IndexKind.SECONDARY) {
      keys.refuseDuplicates();
    }
    return keys;
  }

  /** Takes rows whose batches are their ranks, from an index that has accepted them already. */
  static TypedKeys ofRanked(KeyRows rows, BitSet repeats, Prefixes prefixes, int[] rowsByRank) {
    TypedKeys keys =
        new TypedKeys(rows, rows.batches(), Boolean.TRUE.equals(rows.nullsLow()), repeats);
    keys.prefixes = prefixes;
    keys.rowsByRank = rowsByRank;
    return keys;
  }

  private static TypedKeys sortAnew(KeyRows rows, boolean nullsLow) {
    RowSorter sorter = new RowSorter(rows, nullsLow);
    TypedKeys keys =
        new TypedKeys(rows, rows.batches().withRanks(sorter.ranks()), nullsLow, sorter.repeats());
    keys.rowsByRank = sorter.rows();
    if (rows.design().size() > 1) {
      keys.prefixes = new Prefixes(rows.size(), rows.design().size(), sorter::sharedWithPrevious);
    }
    return keys;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  /** A key may come back once it is deleted. And in SQL no null equals another. */
  private void refuseDuplicates() {
    if (repeats.isEmpty()) {
      return;
    }
    int[] lifetimes = operations().lifetimes(size());
    OptionalInt first =
        repeats.stream()
            .filter(rank -> lifetimes[row(rank - 1)] > row(rank))
            .map(this::row)
            .filter(row -> !hasNull(row))
            .min();
    if (first.isPresent()) {
      throw rows.error(
          first.getAsInt(),
          "its key repeats that of "
              + rows.places().apply(row(order.get(first.getAsInt()) - 1))
              + ", which a "
              + design().kind()
              + " index does not allow. Remove it, or use --index-kind secondary.");
    }
  }

  public KeyRows rows() {
    return rows;
  }

  /** Returns the same keys with other deletes, of which none may be of a key that comes back. */
  public TypedKeys with(Operations others) {
    TypedKeys keys = new TypedKeys(rows.with(others), order, nullsLow, repeats);
    keys.rowsByRank = rowsByRank;
    keys.prefixes = prefixes;
    return keys;
  }

  public Operations operations() {
    return rows.operations();
  }

  public KeyDesign design() {
    return rows.design();
  }

  /** Returns the rank of each row, and the batches. */
  public Keys order() {
    return order;
  }

  public int size() {
    return order.size();
  }

  public boolean nullsLow() {
    return nullsLow;
  }

  public Values values(int part) {
    return rows.columns().get(part);
  }

  /** Returns the row of the key with this rank. */
  public int row(int rank) {
    int[] known = rowsByRank;
    if (known == null) {
      known = new int[size()];
      for (int row = 0; row < known.length; row++) {
        known[order.get(row)] = row;
      }
      rowsByRank = known;
    }
    return known[rank];
  }

  public boolean hasNull(int row) {
    for (Values column : rows.columns()) {
      if (column.isNull(row)) {
        return true;
      }
    }
    return false;
  }

  /** Counts the keys that equal an earlier one. */
  public int duplicates() {
    return repeats.cardinality();
  }

  /** Tells whether the key with this rank equals that of the rank before. */
  public boolean repeats(int rank) {
    return repeats.get(rank);
  }

  /** Counts the leading columns in which the keys of two ranks agree. Nulls agree. */
  public int sharedParts(int rank, int otherRank) {
    Prefixes known = prefixes;
    return known == null ? compare(rank, otherRank) : known.shared(rank, otherRank);
  }

  /** Does so for a rank and the one before it. It suits a caller that will ask for every rank. */
  public int sharedWithPrevious(int rank) {
    Prefixes known = prefixes;
    if (known == null) {
      known = new Prefixes(size(), design().size(), each -> compare(each - 1, each));
      prefixes = known;
    }
    return known.sharedWithPrevious(rank);
  }

  private int compare(int rank, int otherRank) {
    // Two keys that differ do so in the last column, if in no other.
    int most = design().size() - (repeats.isEmpty() && rank != otherRank ? 1 : 0);
    int shared = 0;
    while (shared < most && values(shared).same(row(rank), row(otherRank))) {
      shared++;
    }
    return shared;
  }
}
