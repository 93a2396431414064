package org.leafbench.engine.postgres.internal.live;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.OrderSource.Kind;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.ScannedKeys;

/**
 * Reads what may say when each row was inserted: some of its columns, the transaction that last
 * wrote it, and its place in the table. That place also settles ties, unless there is a serial key.
 */
final class RowOrder {
  private static final String COLUMNS =
      """
      SELECT quote_ident(a.attname), a.attname, y.typsend::text
      FROM pg_index x JOIN pg_attribute a ON a.attrelid = x.indrelid
      JOIN pg_type y ON y.oid = a.atttypid
      WHERE x.indexrelid = ?::oid AND a.attnum > 0 AND NOT a.attisdropped
      """;

  /**
   * A primary key of one column, which a sequence that counts upwards fills. Under EXISTS, the
   * server might read the defaults of every table, and wait for a lock on each.
   */
  private static final String SERIAL =
      """
      SELECT quote_ident(a.attname), a.attname, y.typsend::text, s.seqstart, s.seqincrement,
        CASE WHEN has_sequence_privilege(s.seqrelid, 'SELECT, USAGE') AND s.seqcache = 1
          THEN coalesce(pg_sequence_last_value(s.seqrelid), s.seqstart) ELSE s.seqstart END
      FROM pg_index x
      JOIN pg_index p ON p.indrelid = x.indrelid AND p.indisprimary AND p.indnkeyatts = 1
      JOIN pg_attribute a ON a.attrelid = x.indrelid AND a.attnum = p.indkey[0]
      JOIN pg_type y ON y.oid = a.atttypid
      JOIN pg_depend d ON d.classid = 'pg_class'::regclass AND d.refclassid = 'pg_class'::regclass
        AND d.refobjid = a.attrelid AND d.refobjsubid = a.attnum
      JOIN pg_sequence s ON s.seqrelid = d.objid AND s.seqincrement > 0 AND NOT s.seqcycle
      WHERE x.indexrelid = ?::oid AND (a.attidentity <> '' OR (
        SELECT pg_get_expr(f.adbin, 0) LIKE 'nextval(%::regclass)' FROM pg_attrdef f
        WHERE f.adrelid = a.attrelid AND f.adnum = a.attnum AND a.attgenerated = ''))
      """;

  private static final String WRITTEN = "the order in which its rows were last written";

  /** A column, and the function that sends its values. */
  private record Column(String quoted, String name, String send) {
    boolean isTime() {
      return send.matches("(date|timestamp|timestamptz)_send");
    }

    /** Tells whether its values are sent as integers that sort as they do. */
    boolean isNumber() {
      return isTime() || send.matches("int[248]send");
    }
  }

  private record Serial(Column column, Numbering numbering) {}

  private final List<Column> columns = new ArrayList<>();
  private final List<OrderSource> sources = new ArrayList<>();
  private final Optional<Serial> serial;
  private final long[] positions;
  private int mostLines;

  /** Takes whether the rows may have moved, so that other columns are worth reading. */
  RowOrder(Transaction transaction, Relation index, @Nullable String named, boolean disturbed)
      throws SQLException {
    Sql.RowValue<Column> column =
        row -> new Column(row.getString(1), row.getString(2), row.getString(3));
    serial =
        transaction
            .list(
                SERIAL,
                row ->
                    new Serial(
                        column.of(row),
                        new Numbering(
                            OrderSource.ofColumn(Kind.SEQUENCE, row.getString(1)),
                            row.getLong(4),
                            row.getLong(6),
                            row.getLong(5),
                            true)),
                index.id())
            .stream()
            .filter(found -> found.column().isNumber())
            .findFirst();
    serial.ifPresent(found -> add(found.column(), found.numbering().source()));
    List<Column> all = transaction.list(COLUMNS + "ORDER BY a.attnum", column, index.id());
    if (named != null) {
      Column found = find(all, named, index);
      add(found, OrderSource.ofColumn(Kind.NAMED, found.quoted()));
    } else if (serial.isEmpty() && disturbed) {
      OrderSource.worthTrying(
              all.stream().filter(Column::isNumber).toList(), Column::name, Column::isTime)
          .forEach(each -> add(each, OrderSource.ofTried(each.quoted(), each.isTime())));
    }
    positions = new long[columns.size() + 2];
  }

  private void add(Column column, OrderSource source) {
    columns.add(column);
    sources.add(source);
  }

  /** A name without quotes is folded to lower case. */
  private static Column find(List<Column> all, String name, Relation index) {
    return all.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(column -> column.name().equals(name.toLowerCase(Locale.ROOT)))
                    .findFirst())
        .orElseThrow(
            () ->
                new BadInputException(
                    "--order-by: the table "
                        + index.table().name()
                        + " has no column "
                        + name
                        + "."));
  }

  /** Returns the named column, if the server must sort it and may find that it cannot. */
  Optional<String> sortedByServer() {
    return columns.stream().filter(column -> !column.isNumber()).map(Column::quoted).findFirst();
  }

  /** Returns what the table's scan selects. */
  List<String> sources() {
    List<String> all = new ArrayList<>();
    IntStream.range(0, columns.size())
        .forEach(at -> all.add(columns.get(at).quoted() + " AS age" + at));
    all.add("-age(xmin) AS written");
    return all;
  }

  /**
   * Returns what is sent of those. A null counts as oldest, as in a column that was added later.
   */
  List<String> selections() {
    List<String> all = new ArrayList<>();
    for (int at = 0; at < columns.size(); at++) {
      all.add(
          columns.get(at).isNumber()
              ? "age" + at
              : "rank() OVER (ORDER BY age" + at + " NULLS FIRST)");
    }
    all.add("written");
    return all;
  }

  /** Ends an entry, with the selections and then the row's pointer. */
  void read(ByteBuffer row, ScannedKeys into) {
    for (int at = 0; at <= columns.size(); at++) {
      positions[at] =
          switch (row.getInt()) {
            case Short.BYTES -> row.getShort();
            case Integer.BYTES -> row.getInt();
            case Long.BYTES -> row.getLong();
            default -> Long.MIN_VALUE;
          };
    }
    // The row's pointer is a block of 32 bits and a line of 16, which end the row.
    long pointer = row.getLong(row.limit() - Long.BYTES) & 0xFFFF_FFFF_FFFFL;
    mostLines = Math.max(mostLines, (char) pointer);
    positions[positions.length - 1] = pointer;
    into.endRow(positions, serial.isPresent() ? positions[0] : pointer, 0);
  }

  /** Returns the most rows that one of the table's pages has held. */
  int mostLines() {
    return mostLines;
  }

  /** Takes whether the rows still lie as they came. */
  List<OrderSource> orders(boolean undisturbed) {
    List<OrderSource> all = new ArrayList<>(sources);
    all.add(new OrderSource(Kind.WRITTEN, WRITTEN, false));
    all.add(new OrderSource(Kind.PHYSICAL, "the rows' physical order", undisturbed));
    return all;
  }

  @Nullable Numbering numbering() {
    return serial.map(Serial::numbering).orElse(null);
  }
}
