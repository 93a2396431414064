package org.leafbench.engine.mariadb;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.leafbench.engine.Sql;

/**
 * Works out the pages that long values take off the leaves, from their lengths. While a row is over
 * half a page, InnoDB moves its longest value to pages of its own ({@code dtuple_convert_big_rec}):
 * 40,000 bytes take three of 16 KiB.
 */
final class LongValues {
  /** A column that can hold no more than this never leaves its row. */
  static final int ALWAYS_INLINE = 255;

  private static final int REFERENCE_BYTES = 20;
  private static final int PREFIX_BYTES = 768;

  /** The file's header and trailer, and the value's own length and next page. */
  private static final int PAGE_OVERHEAD = 54;

  /** MySQL's first page of a value also has ten index entries of 60 bytes, and their lists. */
  private static final int MYSQL_FIRST_PAGE = 650;

  /** A row's header and system columns. */
  private static final int ROW_OVERHEAD = 18;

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
          pagesAndRows[0] += pages(lengths, table, dialect == Dialect.MYSQL ? MYSQL_FIRST_PAGE : 0);
          pagesAndRows[1]++;
        });
    return (double) pagesAndRows[0] / (double) Math.max(1, pagesAndRows[1]);
  }

  private static long pages(long[] lengths, StoredTable table, int firstPageBytes) {
    Arrays.sort(lengths);
    int kept = REFERENCE_BYTES + (table.keepsPrefixes() ? PREFIX_BYTES : 0);
    int room = table.page().bytes() - PAGE_OVERHEAD;
    long rowBytes = ROW_OVERHEAD + Arrays.stream(lengths).sum();
    long pages = 0;
    for (int i = lengths.length - 1;
        i >= 0 && rowBytes >= table.page().usableBytes() / 2 && lengths[i] > kept;
        i--) {
      rowBytes -= lengths[i] - kept;
      pages += (lengths[i] - kept + REFERENCE_BYTES + firstPageBytes + room - 1) / room;
    }
    return pages;
  }
}
