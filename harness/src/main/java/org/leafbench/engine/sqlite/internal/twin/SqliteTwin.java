package org.leafbench.engine.sqlite.internal.twin;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.format.RecordFormat;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.Sqlite;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * SQLite's B-trees, counted in bytes.
 *
 * @param rowBytes the payload of each row, which lies in the tree of a primary key
 */
public record SqliteTwin(PageFormat layout, int rowBytes) implements ByteTwin {
  public static final String POLICY = "sqlite";
  public static final String SHARES =
      "SQLite moves keys among three siblings before it adds a leaf, so it has no cliff.";

  /** {@code SQLITE_MAX_LENGTH}. Anything shorter goes into overflow pages. */
  private static final long LONGEST_RECORD = 1_000_000_000;

  @Override
  public String policy() {
    return POLICY;
  }

  /** An index cannot be declared with {@code NULLS LAST}. */
  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return true;
  }

  @Override
  public void check(TypedKeys keys) {
    RecordFormat records = new RecordFormat(keys, rowBytes);
    for (int row = 0; row < keys.size(); row++) {
      long bytes = Math.max(records.entryBytes(row), records.rowBytes(row));
      if (bytes > LONGEST_RECORD) {
        throw keys.rows()
            .error(
                row,
                String.format(
                    Locale.ROOT,
                    "its record would take %,d bytes, and SQLite allows %,d. Shorten the key%s.",
                    bytes,
                    LONGEST_RECORD,
                    rowBytes > 0 ? ", or use a smaller --row-bytes" : ""));
      }
    }
  }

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
    RecordFormat records = new RecordFormat(keys, rowBytes);
    boolean isTable = keys.design().kind() == IndexKind.PRIMARY;
    return new SqliteTwinTree(
        layout, records, isTable ? null : new TableRecordSizes(records), keys, metering);
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    RecordFormat records = new RecordFormat(keys, rowBytes);
    int rows = keys.design().isRank() ? 1 : keys.size();
    int bytes = 0;
    for (int row = 0; row < rows; row++) {
      int each = PageFormat.inLeaf(records.cellBytes(row, records.entryBytes(row), layout));
      if (row > 0 && each != bytes) {
        return OptionalInt.empty();
      }
      bytes = each;
    }
    return rows == 0 ? OptionalInt.empty() : OptionalInt.of(layout.room(true) / bytes);
  }

  /** No rule by count deletes as SQLite does. */
  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return RecordFormat.isByRowid(keys.design()) && keys.operations().deletes() == 0
        ? Optional.of(new Sqlite(capacity))
        : Optional.empty();
  }

  @Override
  public Optional<String> explanationOfDeletes() {
    return Optional.of(
        "SQLite deletes a key at once, and shares keys among three siblings when a leaf"
            + " overflows or is under a third full.");
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    return Optional.of(
        RecordFormat.isByRowid(design)
            ? SHARES
            : SHARES + " Ascending keys fill only 7/8 of a leaf, unless they are the rowid.");
  }
}
