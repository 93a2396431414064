package org.leafbench.engine.mariadb.internal.format;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/**
 * The columns of one index, and the size of each of its records ({@code rem0rec.cc}).
 *
 * <p>A compact record of a secondary index on a nullable {@code varchar(60)} with 20 characters
 * takes 31 bytes: a header of 5, 1 of null bits, 1 of length, the 20, and the row's id of 4.
 */
public final class IndexRecords {
  private static final int COMPACT_HEADER = 5;
  private static final int REDUNDANT_HEADER = 6;

  /** A clustered record names its transaction in 6 bytes, and its undo record in 7. */
  private static final int SYSTEM_BYTES = 13;

  private static final int SYSTEM_FIELDS = 2;

  private final TypedKeys keys;
  private final PageFormat page;
  private final RowFormat format;
  private final int rowBytes;
  private final StoredColumn[] columns;
  private final StoredColumn payload;
  private final int nullBitBytes;
  private final boolean fixed;

  /** The id of the row in a secondary entry, unless the design ends with it. */
  private final int idBytes;

  /** Set for a table that exists, whose rows have sizes of their own. */
  private final @Nullable ExtraColumns rest;

  public IndexRecords(
      TypedKeys keys,
      PageFormat page,
      RowFormat format,
      int rowBytes,
      @Nullable ExtraColumns carried) {
    this.keys = keys;
    this.page = page;
    this.format = format;
    this.rowBytes = rowBytes;
    KeyDesign design = keys.design();
    idBytes = carried == null ? Integer.BYTES : carried.rowIdBytes();
    rest = isClustered() ? carried : null;
    columns =
        IntStream.range(0, design.size() - (rest == null ? 0 : ExtraColumns.ROW_PARTS))
            .mapToObj(part -> StoredColumn.of(design.part(part), widest(keys, part)))
            .toArray(StoredColumn[]::new);
    // A small payload stands for columns of fixed size. Ranks have a BLOB at any size.
    payload =
        rowBytes > StoredColumn.SHORT || design.isRank()
            ? StoredColumn.BLOB
            : StoredColumn.binary(rowBytes);
    int nullable = (int) IntStream.range(0, design.size()).filter(design::isNullable).count();
    fixed = nullable == 0 && Arrays.stream(columns).allMatch(StoredColumn::isFixed);
    int nullableInRow = rest != null ? rest.nullable() : holdsPayload() ? 1 : 0;
    nullBitBytes = (nullable + nullableInRow + Byte.SIZE - 1) / Byte.SIZE;
  }

  private static int widest(TypedKeys keys, int part) {
    int rows = keys.design().part(part).type().isText() ? keys.size() : 0;
    Values values = keys.values(part);
    return IntStream.range(0, rows)
        .map(row -> values.isNull(row) ? 0 : values.width(row))
        .max()
        .orElse(0);
  }

  public TypedKeys keys() {
    return keys;
  }

  public PageFormat page() {
    return page;
  }

  public RowFormat format() {
    return format;
  }

  public int rowBytes() {
    return rowBytes;
  }

  public StoredColumn column(int part) {
    return columns[part];
  }

  public StoredColumn payload() {
    return payload;
  }

  /** Tells whether the index is the table itself. */
  public boolean isClustered() {
    return keys.design().kind() == IndexKind.PRIMARY;
  }

  private boolean holdsPayload() {
    return isClustered() && rowBytes > 0;
  }

  /** Returns the size of every leaf record, if they all have the same. */
  public OptionalInt commonBytes() {
    int first = leafBytes(0);
    return (fixed && rest == null)
            || IntStream.range(1, keys.size()).allMatch(row -> leafBytes(row) == first)
        ? OptionalInt.of(first)
        : OptionalInt.empty();
  }

  /** Returns the size of a row's record in a leaf. */
  public int leafBytes(int row) {
    int key = keyBytes(row);
    if (!isClustered()) {
      return record(key + idBytes, Integer.signum(idBytes));
    }
    if (rest != null) {
      int others = (int) keys.values(columns.length).number(row);
      return record(key + SYSTEM_BYTES + others, SYSTEM_FIELDS + rest.fields());
    }
    if (rowBytes == 0) {
      return record(key + SYSTEM_BYTES, SYSTEM_FIELDS);
    }
    int whole = wholeRow(key);
    if (page.keepsInline(whole)) {
      return whole;
    }
    // The length of a value that goes on elsewhere always takes two bytes, as do all the offsets of
    // its record.
    int data = key + SYSTEM_BYTES + OffPageValue.keptBytes(format.keepsPrefixes());
    return page.compact()
        ? record(data + 2, 0)
        : REDUNDANT_HEADER + 2 * (columns.length + SYSTEM_FIELDS + 1) + data;
  }

  /** Returns about how many rows a leaf holds in the table under a secondary index. */
  public int tableLeafRows() {
    return Math.max(
        1, (page.usableBytes() - page.updateReserve()) / (leafBytes(0) + SYSTEM_BYTES + rowBytes));
  }

  private int wholeRow(int key) {
    return record(key + SYSTEM_BYTES + payload.bytes(rowBytes, page.compact()), SYSTEM_FIELDS + 1);
  }

  /**
   * Returns the size of a node pointer with the key of this rank. It keeps the leaves' null bits.
   */
  public int pointerBytes(int rank) {
    return pointerBytesOfRow(fixed ? 0 : keys.row(rank));
  }

  public int pointerBytesOfRow(int row) {
    int key = keyBytes(row) + PageFormat.CHILD_BYTES;
    return isClustered() ? record(key, 1) : record(key + idBytes, 1 + Integer.signum(idBytes));
  }

  /** Returns the pages that a row's payload takes off the leaves. */
  public long overflowPages(int row, Flavor flavor) {
    if (rest != null) {
      return keys.values(columns.length + 1).number(row);
    }
    return holdsPayload() && !page.keepsInline(wholeRow(keyBytes(row)))
        ? OffPageValue.pagesOf(rowBytes, format.keepsPrefixes(), page, flavor)
        : 0;
  }

  /** Returns those pages of all rows, after so many inserts and so many purged deletes. */
  public long overflowPages(int inserted, int purged, Flavor flavor) {
    return holdsPayload() || rest != null
        ? sum(inserted, purged, row -> overflowPages(row, flavor))
        : 0;
  }

  /**
   * Returns the size of all leaf records, after so many inserts and deletes, of which so many are
   * purged. A primary key that has come back since its delete has one record, and not two.
   */
  public long leafBytes(int inserted, int deleted, int purged) {
    return sum(inserted, purged, this::leafBytes)
        - IntStream.range(purged, deleted)
            .map(keys.operations()::row)
            .filter(row -> isClustered() && hasReturned(keys.order().get(row), inserted))
            .mapToLong(this::leafBytes)
            .sum();
  }

  private boolean hasReturned(int rank, int inserted) {
    return keys.repeats(rank + 1) && keys.row(rank + 1) < inserted;
  }

  private long sum(int inserted, int purged, IntToLongFunction ofRow) {
    return IntStream.range(0, inserted).mapToLong(ofRow).sum()
        - IntStream.range(0, purged).map(keys.operations()::row).mapToLong(ofRow).sum();
  }

  private int keyBytes(int row) {
    int bytes = 0;
    for (int part = 0; part < columns.length; part++) {
      StoredColumn column = columns[part];
      if (!fixed && keys.values(part).isNull(row)) {
        bytes += column.nullBytes(page.compact());
      } else {
        bytes += column.bytes(column.isFixed() ? 0 : keys.values(part).width(row), page.compact());
      }
    }
    return bytes;
  }

  /** Adds the header. A redundant one gives each field's end, in two bytes once they pass 127. */
  private int record(int data, int fieldsAfterKey) {
    return page.compact()
        ? COMPACT_HEADER + nullBitBytes + data
        : REDUNDANT_HEADER
            + (columns.length + fieldsAfterKey) * (data <= Byte.MAX_VALUE ? 1 : 2)
            + data;
  }
}
