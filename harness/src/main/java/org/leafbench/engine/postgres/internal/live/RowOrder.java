package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.BadInputException;

/**
 * What says when each row was inserted.
 *
 * @param column quoted; null for the rows' physical order, which also decides between equal values
 * @param isNumber whether its values are sent as integers that sort as they do
 */
record RowOrder(@Nullable String column, boolean isNumber) {
  private static final String COLUMNS =
      """
      SELECT quote_ident(a.attname), y.typsend::text IN
        ('int4send', 'int8send', 'date_send', 'timestamp_send', 'timestamptz_send')
      FROM pg_index x JOIN pg_attribute a ON a.attrelid = x.indrelid
      JOIN pg_type y ON y.oid = a.atttypid
      WHERE x.indexrelid = ?::oid AND a.attnum > 0 AND NOT a.attisdropped AND
      """;

  /** A primary key of one column, which a sequence that counts upwards fills. */
  private static final String SERIAL =
      """
      EXISTS (SELECT FROM pg_index p WHERE p.indrelid = a.attrelid AND p.indisprimary
                AND p.indnkeyatts = 1 AND p.indkey[0] = a.attnum)
      AND EXISTS (
        SELECT FROM pg_depend d JOIN pg_sequence s ON s.seqrelid = d.objid
        WHERE d.classid = 'pg_class'::regclass AND d.refclassid = 'pg_class'::regclass
          AND d.refobjid = a.attrelid AND d.refobjsubid = a.attnum
          AND s.seqincrement > 0 AND NOT s.seqcycle)
      AND (a.attidentity <> '' OR EXISTS (
        SELECT FROM pg_attrdef f WHERE f.adrelid = a.attrelid AND f.adnum = a.attnum
          AND pg_get_expr(f.adbin, f.adrelid) LIKE 'nextval(%::regclass)'))
      """;

  /** Takes the column that the user named, or else a serial primary key, or else none. */
  static RowOrder find(Transaction transaction, Relation index, @Nullable String named)
      throws SQLException {
    Sql.RowValue<RowOrder> order = row -> new RowOrder(row.getString(1), row.getBoolean(2));
    if (named == null) {
      return transaction.list(COLUMNS + SERIAL, order, index.id()).stream()
          .findFirst()
          .orElse(new RowOrder(null, true));
    }
    String byName = COLUMNS + "a.attname::text IN (?, lower(?)) ORDER BY a.attname::text <> ?";
    return transaction.list(byName, order, index.id(), named, named, named).stream()
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--order-by: the table "
                        + index.table().name()
                        + " has no column "
                        + named
                        + "."));
  }

  String source() {
    return column == null ? "0" : column;
  }

  /** A null counts as oldest, as in a column that was added later. */
  String selection(String alias) {
    return isNumber ? alias : "rank() OVER (ORDER BY " + alias + " NULLS FIRST)";
  }
}
