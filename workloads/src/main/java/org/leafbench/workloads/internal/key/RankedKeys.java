package org.leafbench.workloads.internal.key;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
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
    int size = rowByRank.length;
    Prefixes prefixes = new Prefixes(size, model.design().size(), sharedParts);
    int[] own = new int[size];
    Arrays.setAll(own, source);
    return of(model, part -> withOldestAlike(own, rowByRank, prefixes, part), rowByRank, prefixes);
  }

  /** Keeps the values of the rows, which must agree wherever the prefixes say so. */
  static TypedKeys of(KeyRows rows, int[] rowByRank, Prefixes prefixes) {
    int[] own = new int[rowByRank.length];
    Arrays.setAll(own, row -> row);
    return of(rows, part -> own, rowByRank, prefixes);
  }

  private static TypedKeys of(
      KeyRows model, IntFunction<int[]> sourcesOfPart, int[] rowByRank, Prefixes prefixes) {
    KeyDesign design = model.design();
    BitSet repeats = prefixes.repeats();
    int[] rows = equalsInInsertOrder(rowByRank, repeats);
    Keys ranks = Keys.of(TypedKeys.inverse(rows), 1);
    List<Values> columns = new ArrayList<>();
    List<RowSorter.Column> sorted = new ArrayList<>();
    for (int part = 0; part < design.size(); part++) {
      int column = part;
      boolean descending = design.part(part).descending();
      Values order =
          Values.ofNumbers(row -> (descending ? -1L : 1L) * prefixes.first(column, ranks.get(row)));
      columns.add(Picked.of(model.columns().get(part), sourcesOfPart.apply(part), order));
      sorted.add(new RowSorter.Column(order, false, descending));
    }
    KnownOrder known = new KnownOrder(sorted, false, repeats);
    return TypedKeys.ofRanked(
        new KeyRows(
            design, columns, ranks, model.nullsLow(), model.places(), Operations.NONE, known),
        repeats,
        prefixes,
        rows);
  }

  /** Returns keys of which each is that of one of these rows. A row may be named more than once. */
  public static TypedKeys select(TypedKeys keys, int[] sources) {
    int[] starts = new int[keys.size() + 1];
    Arrays.stream(sources).forEach(source -> starts[keys.order().get(source) + 1]++);
    for (int rank = 1; rank < starts.length; rank++) {
      starts[rank] += starts[rank - 1];
    }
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
  private static int[] withOldestAlike(int[] own, int[] rowByRank, Prefixes prefixes, int part) {
    int[] sources = null;
    for (int from = 0, to = 1; from < own.length; from = to++) {
      int oldest = rowByRank[from];
      for (; to < own.length && prefixes.sharedWithPrevious(to) > part; to++) {
        oldest = Math.min(oldest, rowByRank[to]);
      }
      if (to - from > 1) {
        sources = sources == null ? own.clone() : sources;
        for (int rank = from; rank < to; rank++) {
          sources[rowByRank[rank]] = own[oldest];
        }
      }
    }
    return sources == null ? own : sources;
  }

  /** Equal keys are ranked in insert order, as under a row id. */
  private static int[] equalsInInsertOrder(int[] rowByRank, BitSet repeats) {
    int[] rows = rowByRank.clone();
    for (int second = repeats.nextSetBit(0); second >= 0; ) {
      int end = repeats.nextClearBit(second);
      Arrays.sort(rows, second - 1, end);
      second = repeats.nextSetBit(end);
    }
    return rows;
  }
}
