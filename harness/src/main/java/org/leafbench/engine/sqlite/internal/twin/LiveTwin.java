package org.leafbench.engine.sqlite.internal.twin;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.sqlite.internal.file.PageFile;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;
import org.leafbench.engine.sqlite.internal.format.RecordSizes;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * The twin of a tree in a user's file. After the key's columns, its design has one more, a number
 * that stands for all else in a record: the rowid, a table's other columns, and the header's
 * length.
 */
public record LiveTwin(PageFormat layout, boolean byRowid) implements ByteTwin {

  private static final int LARGER_PAGES = 3;

  /**
   * Returns the last column's value. It sorts equal keys as the index does, and holds their bytes.
   *
   * @param rank the entry's place in the index
   * @param otherBytes the record's length less what {@link RecordFormat} counts for the key
   */
  public static long rest(int rank, long otherBytes) {
    return (long) rank << Integer.SIZE | Integer.toUnsignedLong((int) otherBytes);
  }

  @Override
  public String policy() {
    return SqliteTwin.POLICY;
  }

  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return true;
  }

  /** SQLite has accepted these keys already. */
  @Override
  public void check(TypedKeys keys) {}

  @Override
  public TwinTree createTree(TypedKeys keys) {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public OptionalInt pageBytes() {
    return OptionalInt.of(layout.pageBytes());
  }

  @Override
  public void checkMetering(Metering metering) {
    metering.requireCache(PagerCache.FEWEST_PAGES, layout.pageBytes(), "SQLite");
  }

  @Override
  public TwinTree createTree(TypedKeys keys, Metering metering) {
    return new SqliteTwinTree(
        layout, new Scanned(keys, new RecordFormat(keys, 0), byRowid), null, keys, metering);
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    return OptionalInt.empty();
  }

  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return Optional.empty();
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    return Optional.of(SqliteTwin.SHARES);
  }

  /** A larger page keeps a wider entry whole. */
  @Override
  public Map<Tuning, ByteTwin> tunings() {
    Map<Tuning, ByteTwin> tunings = new LinkedHashMap<>();
    for (int doublings = 1; doublings <= LARGER_PAGES; doublings++) {
      int bytes = layout.pageBytes() << doublings;
      if (PageFile.isPageSize(bytes)) {
        tunings.put(
            new Tuning("page_size", bytes),
            new LiveTwin(new PageFormat(bytes, layout.reservedBytes()), byRowid));
      }
    }
    return tunings;
  }

  private record Scanned(TypedKeys keys, RecordFormat format, boolean isByRowid)
      implements RecordSizes {
    /** A header's length and one type. */
    private static final int SHORTEST = 2;

    @Override
    public long entryBytes(int row) {
      int last = keys.design().size() - 1;
      long key = isByRowid ? 0 : format.firstColumns(row, last);
      return Math.max(SHORTEST, key + (int) keys.values(last).number(row));
    }

    @Override
    public int rowidBytes(int row) {
      return isByRowid ? PageFormat.varintBytes(keys.values(0).number(row)) : 0;
    }

    @Override
    public int rowidBytesAt(int rank) {
      return rowidBytes(keys.row(rank));
    }
  }
}
