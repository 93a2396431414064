package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.ActivityRules;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/** Finds out from its bounds and its last write why a table or a partition will get no more. */
final class ClosedTable {
  /** Stands for a last write that InnoDB has forgotten, as it does in a restart. */
  private static final long FORGOTTEN = Long.MAX_VALUE;

  private static final List<String> TIME_FUNCTIONS =
      List.of("to_days", "to_seconds", "unix_timestamp", "year");

  /** A table without partitions has one row too. */
  private static final String PARTS =
      """
      SELECT PARTITION_NAME, IF(PARTITION_METHOD LIKE 'RANGE%', PARTITION_EXPRESSION, NULL),
        PARTITION_DESCRIPTION, TIMESTAMPDIFF(SECOND, UPDATE_TIME, NOW())
      FROM information_schema.PARTITIONS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?
      ORDER BY PARTITION_ORDINAL_POSITION
      """;

  private final Connection connection;
  private final IndexName tree;
  private final List<TableColumn> columns;
  private final List<Part> parts;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<String, Boolean> withRows = new HashMap<>();

  /**
   * A partition, or a whole table with empty texts.
   *
   * @param key what its range is of, in lower case and without quotes
   * @param quietSeconds the time since its last write
   */
  private record Part(String name, String key, String bound, long quietSeconds) {
    static Part of(ResultSet row) throws SQLException {
      return new Part(
          requireNonNullElse(row.getString(1), ""),
          plain(requireNonNullElse(row.getString(2), "")),
          requireNonNullElse(row.getString(3), "").replace("'", ""),
          row.getObject(4) == null ? FORGOTTEN : row.getLong(4));
    }
  }

  private static String plain(String sql) {
    return sql.replace("`", "").strip().toLowerCase(Locale.ROOT);
  }

  /** Takes any tree of the table, and its columns. */
  ClosedTable(Connection connection, IndexName tree, List<TableColumn> columns)
      throws SQLException {
    this.connection = connection;
    this.tree = tree;
    this.columns = columns;
    parts = Sql.list(connection, PARTS, Part::of, tree.schema(), tree.table());
    parts.forEach(part -> places.putIfAbsent(part.name(), places.size()));
  }

  /** Takes the name of a partition, or an empty one for a table that has none. */
  Optional<String> why(String partition) throws SQLException {
    Integer place = places.get(partition);
    if (place == null) {
      return Optional.empty();
    }
    Part own = parts.get(place);
    if (own.quietSeconds() != FORGOTTEN
        && own.quietSeconds() >= ActivityRules.LONG_QUIET.toSeconds()) {
      return Optional.of(ActivityRules.unwrittenFor(Duration.ofSeconds(own.quietSeconds())));
    }
    List<Part> later = parts.subList(place + 1, parts.size());
    return own.bound().matches("[-\\d :.]+") && !isStillWritten(own, later)
        ? byBound(own, later)
        : Optional.empty();
  }

  /**
   * Nothing counts a partition's writes, so it lives if it was written today, and after all later
   * ones. MariaDB gives a time even to a partition that has never had a row.
   */
  private boolean isStillWritten(Part own, List<Part> later) throws SQLException {
    return own.quietSeconds() < Duration.ofDays(1).toSeconds()
        && !hasRows(
            later.stream().filter(part -> part.quietSeconds() <= own.quietSeconds()).toList());
  }

  private Optional<String> byBound(Part own, List<Part> later) throws SQLException {
    for (TableColumn column : columns) {
      String name = plain(column.name());
      if (column.isSerial() && own.key().equals(name) && hasRows(later)) {
        return Optional.of(ActivityRules.FILLED_PARTITION);
      }
      if (RowOrder.isTime(column) && isPast(own, name)) {
        return Optional.of(ActivityRules.PAST_PARTITION);
      }
    }
    return Optional.empty();
  }

  /** The times may be those of any zone, so the bound must be a day past. */
  private boolean isPast(Part own, String column) throws SQLException {
    String yesterday = "NOW() - INTERVAL 1 DAY";
    Optional<String> test =
        own.key().equals(column)
            ? Optional.of(yesterday + " >= CAST(? AS DATETIME)")
            : TIME_FUNCTIONS.stream()
                .filter(function -> own.key().equals(function + "(" + column + ")"))
                .map(function -> function + "(" + yesterday + ") >= CAST(? AS SIGNED)")
                .findFirst();
    return test.isPresent() && Sql.number(connection, "SELECT " + test.get(), own.bound()) > 0;
  }

  /** It starts from the last, since the one that it finds then answers for all earlier ones. */
  private boolean hasRows(List<Part> some) throws SQLException {
    for (int at = some.size() - 1; at >= 0; at--) {
      Part part = some.get(at);
      if (!withRows.containsKey(part.name())) {
        String rows = new IndexName(tree.schema(), tree.table(), part.name(), tree.index()).rows();
        withRows.put(
            part.name(), Sql.number(connection, "SELECT EXISTS (SELECT 1 FROM " + rows + ")") > 0);
      }
      if (withRows.getOrDefault(part.name(), false)) {
        return true;
      }
    }
    return false;
  }
}
