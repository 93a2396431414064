package org.leafbench.engine.mariadb.internal.live;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.leafbench.engine.internal.live.IndexFacts.Part;

/** The keys of one table's indexes, from the rows of the catalog that listed them. */
final class ListedKeys {
  private final Map<String, SortedMap<Integer, Part>> keys = new HashMap<>();
  private final Set<String> unique = new HashSet<>();
  private final Set<String> textColumns = new HashSet<>();

  /**
   * Takes a row of STATISTICS.
   *
   * @param hidden whether the optimizer may not use the index, so that it stands in for no other
   */
  void addPart(ResultSet row, boolean hidden) throws SQLException {
    String index = row.getString("INDEX_NAME");
    String column = row.getString("COLUMN_NAME");
    String order =
        requireNonNullElse(row.getString("COLLATION"), "A")
            + requireNonNullElse(row.getString("SUB_PART"), "")
            + (hidden ? " hidden" : "");
    Part part =
        new Part(
            column != null ? column : row.getString("EXPRESSION"),
            order,
            "YES".equals(row.getString("NULLABLE")),
            false);
    keys.computeIfAbsent(index, name -> new TreeMap<>()).put(row.getInt("SEQ_IN_INDEX"), part);
    if (row.getInt("NON_UNIQUE") == 0) {
      unique.add(index);
    }
  }

  /** Takes a row of COLUMNS. */
  void addColumn(ResultSet row) throws SQLException {
    if (row.getString("DATA_TYPE").matches(".*(char|text)")) {
      textColumns.add(row.getString("COLUMN_NAME"));
    }
  }

  List<Part> of(String index) {
    return keys.getOrDefault(index, new TreeMap<>()).values().stream()
        .map(
            part ->
                new Part(
                    part.column(),
                    part.order(),
                    part.nullable(),
                    textColumns.contains(part.column())))
        .toList();
  }

  boolean isUnique(String index) {
    return unique.contains(index);
  }
}
