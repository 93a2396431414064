package org.leafbench.workloads.internal.key;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.workloads.Keys;

/**
 * Takes the entries of an existing index in the index's own order, and puts them into insert order.
 * Since the database does the sorting, its collations need not be known.
 *
 * <p>For each entry, give every column of the design one value, and then call {@link #endRow}.
 */
public final class ScannedKeys {
  private final KeyBudget room = new KeyBudget("the index");
  private final KeyDesign design;
  private final List<PackedValues> columns;
  private final PackedValues positions = new PackedValues(room);
  private final BitSet widthsOnly = new BitSet();
  private final IntConsumer progress;

  /**
   * The same rows in two forms.
   *
   * @param plain with their own values, which sort by their bytes
   * @param keys in the database's order
   */
  public record Rows(KeyRows plain, TypedKeys keys) {}

  /** Takes what is told the number of rows after each one. It may throw, to stop the scan. */
  public ScannedKeys(KeyDesign design, IntConsumer progress) {
    this.design = design;
    this.columns = Stream.generate(() -> new PackedValues(room)).limit(design.size()).toList();
    this.progress = progress;
  }

  public void addNull(int part) {
    columns.get(part).addNull();
  }

  public void addNumber(int part, long value) {
    columns.get(part).addNumber(value);
  }

  public void addBytes(int part, byte[] value) {
    columns.get(part).add(value);
  }

  /** Gives only the width, of a column that entries carry along. Do so for all its values. */
  public void addWidth(int part, int bytes) {
    widthsOnly.set(part);
    addNumber(part, bytes);
  }

  /**
   * Ends an entry. Both arguments say when its row was inserted, and are compared as signed.
   *
   * @param tie decides between equal positions. It must not follow the key unless the inserts did.
   */
  public void endRow(long position, long tie) {
    room.countKey();
    positions.add(position ^ Long.MIN_VALUE, tie ^ Long.MIN_VALUE);
    progress.accept(size());
  }

  public int size() {
    return positions.size();
  }

  public Rows finish(boolean nullsLow) {
    int[] rowByRank =
        new RowSorter(List.of(new RowSorter.Column(positions, false, false)), size(), false)
            .ranks();
    int[] rankByRow = new int[size()];
    for (int rank = 0; rank < rowByRank.length; rank++) {
      rankByRow[rowByRank[rank]] = rank;
    }
    List<Values> values =
        IntStream.range(0, design.size())
            .mapToObj(part -> column(part).from(row -> rankByRow[row]))
            .toList();
    KeyRows plain =
        new KeyRows(design, values, Keys.of(rankByRow, 1), nullsLow, row -> "row " + (row + 1));
    return new Rows(plain, RankedKeys.of(plain, row -> row, rowByRank, this::sharedParts));
  }

  private int sharedParts(int rank) {
    int shared = 0;
    while (shared < design.size() && columns.get(shared).same(rank - 1, rank)) {
      shared++;
    }
    return shared;
  }

  private Values column(int part) {
    Values stored = columns.get(part);
    if (!widthsOnly.get(part)) {
      return stored;
    }
    IntUnaryOperator widths = rank -> (int) stored.number(rank);
    return Values.computed(stored, widths, rank -> noise(widths.applyAsInt(rank)));
  }

  private static byte[] noise(int width) {
    byte[] bytes = new byte[width];
    new SplittableRandom(width).nextBytes(bytes);
    return bytes;
  }
}
