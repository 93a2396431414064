package org.leafbench.workloads.internal.key;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/**
 * Makes keys whose order is given, and whose values are borrowed from other rows. A twin needs no
 * more than that: how keys sort, which columns neighbours share, and how wide the values are.
 */
public final class RankedKeys {
  private RankedKeys() {}

  /**
   * Returns the keys.
   *
   * @param model has the values, and says how nulls sort
   * @param source gives the row of the model whose values a row borrows
   * @param sharedParts counts the leading columns in which a rank agrees with the rank before
   */
  public static TypedKeys of(
      KeyRows model, IntUnaryOperator source, int[] rowByRank, IntUnaryOperator sharedParts) {
    KeyDesign design = model.design();
    byte[] shared = new byte[rowByRank.length];
    BitSet repeats = new BitSet();
    for (int rank = 1; rank < shared.length; rank++) {
      shared[rank] = (byte) sharedParts.applyAsInt(rank);
      if (shared[rank] == design.size()) {
        repeats.set(rank);
      }
    }
    List<Values> columns = new ArrayList<>();
    List<RowSorter.Column> sorted = new ArrayList<>();
    for (int part = 0; part < design.size(); part++) {
      int[] firstRanks = new int[shared.length];
      int[] sources = new int[shared.length];
      for (int rank = 0, first = 0, oldest = 0; rank < shared.length; rank++) {
        if (shared[rank] <= part) {
          first = rank;
          oldest = oldestAlike(rowByRank, shared, first, part);
        }
        firstRanks[rowByRank[rank]] = design.part(part).descending() ? -first : first;
        sources[rowByRank[rank]] = source.applyAsInt(oldest);
      }
      Values order = Values.ofNumbers(row -> firstRanks[row]);
      columns.add(Picked.of(model.columns().get(part), sources, order));
      sorted.add(new RowSorter.Column(order, false, design.part(part).descending()));
    }
    KeyRows rows =
        new KeyRows(
            design,
            columns,
            Keys.of(ranks(rowByRank, repeats), 1),
            model.nullsLow(),
            model.places(),
            Operations.NONE,
            new KnownOrder(sorted, false, repeats));
    return TypedKeys.ofRanked(rows, Boolean.TRUE.equals(model.nullsLow()), repeats);
  }

  /** Returns keys of which each is that of one of these rows. A row may be named more than once. */
  public static TypedKeys select(TypedKeys keys, int[] sources) {
    int[] starts = new int[keys.size() + 1];
    Arrays.stream(sources).forEach(source -> starts[keys.order().get(source) + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] rowByRank = new int[sources.length];
    for (int row = 0; row < sources.length; row++) {
      rowByRank[starts[keys.order().get(sources[row])]++] = row;
    }
    IntUnaryOperator oldRank = rank -> keys.order().get(sources[rowByRank[rank]]);
    return of(
        keys.rows(),
        row -> sources[row],
        rowByRank,
        rank -> keys.sharedParts(oldRank.applyAsInt(rank - 1), oldRank.applyAsInt(rank)));
  }

  /** Rows that agree in a column take the oldest one's value, so a new row changes no old one. */
  private static int oldestAlike(int[] rowByRank, byte[] shared, int first, int part) {
    int oldest = rowByRank[first];
    for (int rank = first + 1; rank < shared.length && shared[rank] > part; rank++) {
      oldest = Math.min(oldest, rowByRank[rank]);
    }
    return oldest;
  }

  /** Equal keys are ranked in insert order, as under a row id. */
  private static int[] ranks(int[] rowByRank, BitSet repeats) {
    int[] rows = rowByRank.clone();
    for (int second = repeats.nextSetBit(0); second >= 0; ) {
      int end = repeats.nextClearBit(second);
      Arrays.sort(rows, second - 1, end);
      second = repeats.nextSetBit(end);
    }
    int[] ranks = new int[rows.length];
    for (int rank = 0; rank < rows.length; rank++) {
      ranks[rows[rank]] = rank;
    }
    return ranks;
  }
}
