package org.leafbench.workloads.internal.key;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;

/**
 * Takes the entries of an existing index in the index's own order, and puts them into any order in
 * which they may have been inserted. Since the database does the sorting, its collations need not
 * be known.
 *
 * <p>For each entry, give every column of the design one value, and then call {@link #endRow}.
 */
public final class ScannedKeys {
  private final KeyBudget room = new KeyBudget("the index");
  private final KeyDesign design;
  private final List<PackedValues> columns;
  private final List<PackedValues> positions = new ArrayList<>();
  private final PackedValues ties = new PackedValues(room);
  private final BitSet widthsOnly = new BitSet();
  private final IntConsumer progress;

  /** The same in any order of the inserts. */
  private @Nullable Prefixes prefixes;

  /**
   * The same rows in two forms.
   *
   * @param plain with their own values, which sort by their bytes
   * @param keys in the database's order
   */
  public record Rows(KeyRows plain, TypedKeys keys) {
    /** Returns some of the rows, which must ascend. */
    public Rows select(int[] rows) {
      return new Rows(plain.select(rows), RankedKeys.select(keys, rows));
    }
  }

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
   * Ends an entry. All arguments are compared as signed.
   *
   * @param ages its position under each thing that may say when it came
   * @param tie decides between equal positions, and {@code secondTie} between equal ties
   */
  public void endRow(long[] ages, long tie, long secondTie) {
    room.countKey();
    for (int source = 0; source < ages.length; source++) {
      if (source == positions.size()) {
        positions.add(new PackedValues(room));
      }
      positions.get(source).addNumber(ages[source]);
    }
    ties.add(tie ^ Long.MIN_VALUE, secondTie ^ Long.MIN_VALUE);
    progress.accept(size());
  }

  /** Returns each entry's position under one source, in the index's order. */
  public long[] positions(int source) {
    long[] all = new long[size()];
    Arrays.setAll(all, rank -> positions.get(source).number(rank));
    return all;
  }

  /**
   * Returns each entry's place in the order of these positions, and of its ties or else of chance.
   */
  public int[] rowsByRank(long[] ages, boolean byChance) {
    long[] chance = new SplittableRandom(1).longs(byChance ? size() : 0).toArray();
    List<RowSorter.Column> order =
        Stream.of(
                Values.ofNumbers(rank -> ages[rank]),
                byChance ? Values.ofNumbers(rank -> chance[rank]) : ties)
            .map(values -> new RowSorter.Column(values, false, false))
            .toList();
    return new RowSorter(order, size(), false).ranks();
  }

  /** Returns a hash of some of each entry's columns and of its row, in the index's order. */
  public long[] hashes(List<Integer> parts, long[] rows) {
    long[] hashes = Arrays.stream(rows).map(row -> mix(1, row)).toArray();
    for (int part : parts) {
      PackedValues values = columns.get(part);
      for (int rank = 0; rank < hashes.length; rank++) {
        int width = values.isNull(rank) ? -1 : values.width(rank);
        hashes[rank] = mix(hashes[rank], width);
        for (int offset = 0; offset < width; offset += Values.CHUNK) {
          hashes[rank] = mix(hashes[rank], values.chunk(rank, offset));
        }
      }
    }
    return hashes;
  }

  private static long mix(long hash, long value) {
    return new SplittableRandom(Long.rotateLeft(hash, Integer.SIZE) ^ value).nextLong();
  }

  public int size() {
    return ties.size();
  }

  /** Returns the rows in an order that {@link #rowsByRank} gave. */
  public Rows inOrder(int[] rowByRank, boolean nullsLow) {
    int[] rankByRow = TypedKeys.inverse(rowByRank);
    List<Values> values =
        KeyRows.gather(
            design, IntStream.range(0, design.size()).mapToObj(this::column).toList(), rankByRow);
    KeyRows plain =
        new KeyRows(design, values, Keys.of(rankByRow, 1), nullsLow, row -> "row " + (row + 1));
    return new Rows(plain, RankedKeys.of(plain, rowByRank, prefixes()));
  }

  private synchronized Prefixes prefixes() {
    if (prefixes == null) {
      prefixes = new Prefixes(size(), design.size(), this::sharedParts);
    }
    return prefixes;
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
