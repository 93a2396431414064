package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.mariadb.internal.connect.Dialect;

/**
 * Reads InnoDB's dictionary, which has the foreign keys of tables that this user may not see too.
 */
final class ForeignKeys {
  private ForeignKeys() {}

  /**
   * The views are joined here, because the server would try each pair of rows, and without case.
   */
  static List<ForeignKey> all(Connection connection) throws SQLException {
    Dialect dialect = Dialect.of(connection);
    Map<String, List<String>> from = new HashMap<>();
    Map<String, List<String>> to = new HashMap<>();
    Sql.each(
        connection,
        "SELECT ID, FOR_COL_NAME, REF_COL_NAME FROM %s ORDER BY POS"
            .formatted(dialect.dictionary("FOREIGN_COLS")),
        row -> {
          from.computeIfAbsent(row.getString(1), id -> new ArrayList<>()).add(row.getString(2));
          to.computeIfAbsent(row.getString(1), id -> new ArrayList<>()).add(row.getString(3));
        });
    return Sql.list(
        connection,
        "SELECT ID, %s, %s FROM %s"
            .formatted(
                names("FOR_NAME", dialect),
                names("REF_NAME", dialect),
                dialect.dictionary("FOREIGN")),
        row -> {
          String id = row.getString(1);
          return new ForeignKey(
              id.substring(id.indexOf('/') + 1),
              new TableColumns(
                  row.getString(2), row.getString(3), from.getOrDefault(id, List.of())),
              new TableColumns(row.getString(4), row.getString(5), to.getOrDefault(id, List.of())));
        });
  }

  /** Returns SQL for both halves of "schema/table". MariaDB spells them as it does their files. */
  private static String names(String column, Dialect dialect) {
    String plain =
        dialect == Dialect.MYSQL
            ? "%s"
            : "CONVERT(CONVERT(CAST(%s AS BINARY) USING filename) USING utf8mb4)";
    return plain.formatted("SUBSTRING_INDEX(" + column + ", '/', 1)")
        + ", "
        + plain.formatted("SUBSTRING(%1$s, LOCATE('/', %1$s) + 1)".formatted(column));
  }
}
