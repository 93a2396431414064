package org.leafbench.engine.sqlite.internal.live;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.engine.sqlite.internal.file.StoredRecord;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/**
 * The order of a table's rows by one of its columns. SQLite sorts the rows, and each is matched
 * with its entry by a number: its rowid, or a hash of its primary key.
 *
 * @param column as the schema spells it
 */
record ColumnSort(String column, String query, IndexDefinition tree) {
  private static final int STEPS_BETWEEN_CHECKS = 100_000;
  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  static ColumnSort of(Connection connection, IndexDefinition tree, String wanted)
      throws SQLException {
    String table = tree.index().table();
    List<String> names =
        IndexDefinition.texts(connection, "SELECT name FROM pragma_table_xinfo(?)", table);
    Optional<String> rowid =
        Stream.of(tree.locator().get(0).name(), "_rowid_", "oid")
            .filter(
                name -> !name.equals("rowid") || names.stream().noneMatch(name::equalsIgnoreCase))
            .findFirst()
            .filter(name -> tree.hasRowid());
    String column =
        Stream.concat(names.stream(), rowid.stream())
            .filter(wanted::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--order-by: %s has no column '%s'. It has %s."
                            .formatted(table, wanted, Words.some(names, 12))));
    // A cast gives text as the file stores it, which may be in UTF-16.
    String locator =
        rowid
            .map(IndexDefinition::quote)
            .orElseGet(
                () ->
                    tree.locator().stream()
                        .map(each -> IndexDefinition.quote(each.name()))
                        .map(
                            name ->
                                "iif(typeof(@) = 'text', CAST(@ AS BLOB), @)".replace("@", name))
                        .collect(Collectors.joining(", ")));
    return new ColumnSort(
        column,
        "SELECT %s, %s FROM %s NOT INDEXED ORDER BY 1 COLLATE BINARY"
            .formatted(IndexDefinition.quote(column), locator, IndexDefinition.quote(table)),
        tree);
  }

  /** Returns the number of an entry's row. */
  static long rowOf(IndexDefinition tree, StoredRecord entry) {
    if (tree.hasRowid()) {
      return entry.integer(tree.locator().get(0).place());
    }
    long hash = 0;
    for (IndexDefinition.Column column : tree.locator()) {
      int place = column.place();
      hash =
          entry.isString(place)
              ? mix(hash, entry.string(place, Integer.MAX_VALUE))
              : mix(hash, entry.isFloat(place) ? bits(entry.real(place)) : entry.integer(place));
    }
    return hash;
  }

  private long rowOf(ResultSet row) throws SQLException {
    if (tree.hasRowid()) {
      return row.getLong(2);
    }
    long hash = 0;
    for (int at = 2; at < 2 + tree.locator().size(); at++) {
      Object value = row.getObject(at);
      hash =
          value instanceof byte[] bytes
              ? mix(hash, bytes)
              : mix(hash, value instanceof Double real ? bits(real) : row.getLong(at));
    }
    return hash;
  }

  /** A record holds a whole float as an integer, and a query returns it as a float. */
  private static long bits(double value) {
    return value == Math.rint(value) && Math.abs(value) < 0x1p63
        ? (long) value
        : Double.doubleToLongBits(value);
  }

  private static long mix(long hash, byte[] bytes) {
    long mixed = mix(hash, bytes.length);
    for (byte each : bytes) {
      mixed = mix(mixed, each);
    }
    return mixed;
  }

  private static long mix(long hash, long value) {
    long mixed = (hash + value + 1) * HASH_FACTOR;
    return mixed ^ mixed >>> Integer.SIZE;
  }

  /**
   * Returns the place of each of these rows. Equal values share one, and a row that was committed
   * after the query began comes last.
   */
  long[] places(Connection connection, long[] rows, TimeLimit patience) throws SQLException {
    long[] sorted = rows.clone();
    Arrays.sort(sorted);
    long[] places = new long[rows.length];
    Arrays.fill(places, Long.MAX_VALUE);
    long started = System.nanoTime();
    ProgressHandler.setHandler(
        connection,
        STEPS_BETWEEN_CHECKS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            boolean late =
                Duration.ofNanos(System.nanoTime() - started).compareTo(patience.limit()) > 0;
            return late || patience.cancelled().getAsBoolean() ? 1 : 0;
          }
        });
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      byte[] last = null;
      for (long place = 0; row.next(); ) {
        byte[] value = row.getBytes(1);
        place += Arrays.equals(value, last) ? 0 : 1;
        last = value;
        int found = Arrays.binarySearch(sorted, rowOf(row));
        if (found >= 0) {
          places[found] = place;
        }
      }
    } catch (SQLiteException e) {
      throw failure(e.getResultCode());
    } finally {
      ProgressHandler.clearHandler(connection);
    }
    return Arrays.stream(rows).map(row -> places[Arrays.binarySearch(sorted, row)]).toArray();
  }

  /** SQLite's own message is left out, because that of a generated column can quote a value. */
  private SQLException failure(SQLiteErrorCode code) {
    return code == SQLiteErrorCode.SQLITE_INTERRUPT
        ? new SQLTimeoutException(
            "Sorting by " + column + " took too long. Allow more with --timeout.")
        : new SQLException(
            "SQLite cannot sort the rows by %s (%s). The table may need a collation or a function that only its own program has. Leave out --order-by."
                .formatted(column, code.name()));
  }
}
