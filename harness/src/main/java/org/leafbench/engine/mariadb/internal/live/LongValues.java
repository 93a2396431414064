package org.leafbench.engine.mariadb.internal.live;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.OffPageValue;

/**
 * Works out the pages that long values take off the leaves, from their lengths. While a row is over
 * half a page, InnoDB moves its longest value to pages of its own ({@code dtuple_convert_big_rec}):
 * 40,000 bytes take three of 16 KiB.
 */
public final class LongValues {
  /** A column that can hold no more than this never leaves its row. */
  static final int ALWAYS_INLINE = 255;

  /** A row's header and system columns. */
  static final int ROW_OVERHEAD = 18;

  private LongValues() {}

  /** Returns the mean number of such pages to a row, over the table's first rows. */
  static double pagesPerRow(Connection connection, StoredTable table, long rows, Duration patience)
      throws SQLException {
    List<String> columns = table.listed().longColumns(table.page());
    if (columns.isEmpty()) {
      return 0;
    }
    Dialect dialect = Dialect.of(connection);
    IndexName name = table.clustered().name();
    String query =
        columns.stream()
            .map(column -> "LENGTH(" + IndexName.quote(column) + ")")
            .collect(
                joining(
                    ", ",
                    "SELECT ",
                    " FROM " + table.listed().everyRow(name) + name.hint() + " LIMIT " + rows));
    long[] lengths = new long[columns.size()];
    long[] pagesAndRows = new long[2];
    Sql.each(
        connection,
        dialect.limited(query, patience),
        row -> {
          for (int i = 0; i < lengths.length; i++) {
            lengths[i] = row.getLong(i + 1);
          }
          pagesAndRows[0] +=
              move(lengths, ROW_OVERHEAD + Arrays.stream(lengths).sum(), table, dialect).pages();
          pagesAndRows[1]++;
        });
    return (double) pagesAndRows[0] / (double) Math.max(1, pagesAndRows[1]);
  }

  /**
   * What leaves one row.
   *
   * @param bytes by how much its record shrinks
   */
  record Moved(long bytes, long pages) {}

  /**
   * Moves a row's values out until it fits.
   *
   * @param lengths those of the values that may move, which are sorted in place
   * @param recordBytes the size of the record with all of them in it
   */
  static Moved move(long[] lengths, long recordBytes, StoredTable table, Dialect dialect) {
    Arrays.sort(lengths);
    int kept = OffPageValue.keptBytes(table.keepsPrefixes());
    long bytes = 0;
    long pages = 0;
    for (int i = lengths.length - 1;
        i >= 0 && !table.page().keepsInline(recordBytes - bytes) && lengths[i] > kept;
        i--) {
      bytes += lengths[i] - kept;
      pages +=
          OffPageValue.pagesOf(lengths[i], table.keepsPrefixes(), table.page(), dialect.flavor());
    }
    return new Moved(bytes, pages);
  }
}
