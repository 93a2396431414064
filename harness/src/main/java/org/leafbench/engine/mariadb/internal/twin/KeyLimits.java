package org.leafbench.engine.mariadb.internal.twin;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.StoredColumn;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Refuses a key that a server would refuse, or would quietly index only in part. */
final class KeyLimits {
  /** The longest key on a page of 16 KiB or more. A smaller page allows 3/16 of itself. */
  private static final int KEY_BYTES = 3072;

  /** The longest column of a key in the two older row formats. */
  private static final int OLD_COLUMN_BYTES = 767;

  private static final long FIRST_MICROS = micros("0001-01-01T00:00:00Z");
  private static final long END_MICROS = micros("+10000-01-01T00:00:00Z");

  private final IndexRecords records;
  private final TypedKeys keys;
  private final KeyDesign design;

  KeyLimits(IndexRecords records) {
    this.records = records;
    this.keys = records.keys();
    this.design = keys.design();
  }

  private static long micros(String instant) {
    return TimeUnit.SECONDS.toMicros(Instant.parse(instant).getEpochSecond());
  }

  void check() {
    for (int part = 0; part < design.size(); part++) {
      KeyPart column = design.part(part);
      if (StoredColumn.of(column, 0).leastBytes() > StoredColumn.SHORT) {
        throw new BadInputException(
            "--key: InnoDB has no "
                + column.typeName()
                + ". The longest is "
                + StoredColumn.SHORT
                + ".");
      }
      if (column.type() == ValueType.TIMESTAMPTZ) {
        checkTimes(part);
      }
    }
    if (excess(records::column).isPresent()) {
      refuseFirstLongRow();
    }
  }

  private void checkTimes(int part) {
    Values times = keys.values(part);
    for (int row = 0; row < keys.size(); row++) {
      if (!times.isNull(row)
          && (times.number(row) < FIRST_MICROS || times.number(row) >= END_MICROS)) {
        throw keys.rows()
            .error(
                row,
                "the time in column "
                    + (part + 1)
                    + " of the key is outside the years 1 to 9999, which are all that a DATETIME"
                    + " holds.");
      }
    }
  }

  /** The limit is on the columns as declared, and each must hold its widest value so far. */
  private void refuseFirstLongRow() {
    int[] widest = new int[design.size()];
    IntFunction<StoredColumn> columns = part -> StoredColumn.of(design.part(part), widest[part]);
    Optional<String> declared = excess(columns);
    if (declared.isPresent()) {
      throw new BadInputException(
          "--key "
              + design
              + " is too long for InnoDB: "
              + declared.get()
              + " Declare shorter columns.");
    }
    for (int row = 0; row < keys.size(); row++) {
      for (int part = 0; part < widest.length; part++) {
        if (!keys.values(part).isNull(row)) {
          widest[part] = Math.max(widest[part], keys.values(part).width(row));
        }
      }
      Optional<String> excess = excess(columns);
      if (excess.isPresent()) {
        throw keys.rows()
            .error(
                row,
                "the key is too long for InnoDB: with this row, "
                    + excess.get()
                    + " Index a prefix or a hash of it.");
      }
    }
  }

  private Optional<String> excess(IntFunction<StoredColumn> columns) {
    int total = 0;
    for (int part = 0; part < design.size(); part++) {
      int bytes = columns.apply(part).mostBytes();
      if (records.format().keepsPrefixes() && bytes > OLD_COLUMN_BYTES) {
        return Optional.of(
            "column "
                + (part + 1)
                + " needs "
                + bytes
                + " bytes, and this row format allows "
                + OLD_COLUMN_BYTES
                + ".");
      }
      total += bytes;
    }
    int limit = Math.min(KEY_BYTES, records.page().bytes() / 16 * 3);
    return total > limit
        ? Optional.of("its columns need " + total + " bytes, and the limit is " + limit + ".")
        : Optional.empty();
  }
}
