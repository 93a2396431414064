package org.leafbench.engine.postgres.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.leafbench.engine.CureContract.Drawn;

/** Draws a table and an index on it from all that PostgreSQL allows a B-tree. */
final class DrawnIndex {
  private static final List<String> NAMES =
      List.of("plain", "two\nlines", "It's \"$$\" (a), b\\", "9\tü ON x", "é".repeat(30));
  private static final List<String> COLUMNS = List.of("a", "\"b, DESC\"", "c", "d");
  private static final List<String> ELEMENTS =
      List.of(
          "a",
          "\"b, DESC\" bpchar_ops",
          "\"b, DESC\" varchar_pattern_ops",
          "c COLLATE \"default\"",
          "c COLLATE \"C\"",
          "c",
          "(a + 1)",
          "lower(\"b, DESC\") COLLATE \"POSIX\"",
          "(CASE WHEN a > 0 AND d < '2030-01-01 12:00+02' THEN a ELSE -a END)",
          "(c || E'\\n\\\\'', )$$')");
  private static final List<String> PREDICATES =
      List.of(
          "",
          " WHERE a BETWEEN 0 AND 999 AND d IS NOT NULL",
          " WHERE \"b, DESC\" NOT IN ('x', ') WHERE (')",
          " WHERE NOT (a < 0 OR c = E'\\r')");

  private final RandomGenerator random;
  private final int version;
  private final String table;
  private final String index;
  private final List<String> setup = new ArrayList<>();

  private DrawnIndex(RandomGenerator random, int version, String table, String index) {
    this.random = random;
    this.version = version;
    this.table = quoted(table);
    this.index = quoted(index);
  }

  /**
   * Takes the server's major version, and a tablespace that is not the database's. The collation
   * {@code ci} must exist.
   */
  static Drawn draw(RandomGenerator random, int version, String tablespace) {
    String table = NAMES.get(random.nextInt(NAMES.size())) + "_t";
    String index = NAMES.get(random.nextInt(NAMES.size())) + "_i";
    DrawnIndex drawn = new DrawnIndex(random, version, table, index);
    drawn.addTable();
    String storage =
        drawn.oneOf(
            List.of(
                "",
                " WITH (fillfactor = 55)",
                version < 13 ? "" : " WITH (deduplicate_items = off)"));
    String place = drawn.oneOf(List.of("", " TABLESPACE " + tablespace));
    if (random.nextInt(3) == 0) {
      drawn.addConstraint(storage + (place.isEmpty() ? "" : " USING INDEX" + place));
    } else {
      drawn.addIndex(storage + place);
    }
    drawn.maybe(2, "COMMENT ON INDEX " + drawn.index + " IS E'it''s $$ kept\\n\\\\ whole'");
    drawn.setup.add("ANALYZE " + drawn.table);
    return new Drawn(table, index, drawn.setup);
  }

  private static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private void addTable() {
    setup.add(
        "CREATE %sTABLE %s (a int NOT NULL, \"b, DESC\" varchar(20) NOT NULL, c text COLLATE ci NOT NULL, d timestamptz NOT NULL, e int)"
            .formatted(oneOf(List.of("", "UNLOGGED ")), table));
    setup.add(
        "INSERT INTO %s SELECT g, 'b' || g, 'C' || g, to_timestamp(g), g FROM generate_series(1, 30) g"
            .formatted(table));
    maybe(4, "CREATE TABLE child () INHERITS (" + table + ")");
  }

  private void addConstraint(String storage) {
    int first = random.nextInt(COLUMNS.size());
    String key = COLUMNS.get(first) + ", " + COLUMNS.get((first + 1) % COLUMNS.size());
    String kind = oneOf(List.of("PRIMARY KEY", "UNIQUE" + nullsNotDistinct()));
    boolean deferrable = random.nextInt(6) == 0;
    setup.add(
        "ALTER TABLE %s ADD CONSTRAINT %s %s (%s)%s%s%s"
            .formatted(
                table, index, kind, key, included(), storage, deferrable ? " DEFERRABLE" : ""));
    maybe(2, "COMMENT ON CONSTRAINT " + index + " ON " + table + " IS 'the rule'");
    maybe(2, "ALTER TABLE " + table + " CLUSTER ON " + index);
    if (!deferrable) {
      maybe(6, "ALTER TABLE " + table + " REPLICA IDENTITY USING INDEX " + index);
      maybe(
          6,
          "CREATE UNLOGGED TABLE orders (LIKE %1$s, FOREIGN KEY (%2$s) REFERENCES %1$s (%2$s))"
              .formatted(table, key));
    }
  }

  private void addIndex(String storage) {
    List<String> elements = new ArrayList<>(ELEMENTS);
    List<String> key = new ArrayList<>();
    for (int left = random.nextInt(1, 4); left > 0; left--) {
      key.add(
          elements.remove(random.nextInt(elements.size()))
              + oneOf(List.of("", " DESC", " NULLS FIRST", " DESC NULLS LAST")));
    }
    String unique = oneOf(List.of("", "UNIQUE "));
    String where = oneOf(PREDICATES);
    setup.add(
        "CREATE %sINDEX %s ON %s (%s)%s%s%s%s"
            .formatted(
                unique,
                index,
                table,
                String.join(", ", key),
                included(),
                nullsNotDistinct(),
                storage,
                where));
    for (int at = 0; at < key.size(); at++) {
      if (key.get(at).contains("(")) {
        maybe(2, "ALTER INDEX %s ALTER %d SET STATISTICS %d".formatted(index, at + 1, 200 + at));
      }
    }
    if (where.isEmpty()) {
      maybe(2, "ALTER TABLE " + table + " CLUSTER ON " + index);
    }
    maybe(10, "ALTER INDEX " + index + " DEPENDS ON EXTENSION plpgsql");
  }

  private String included() {
    return oneOf(List.of("", " INCLUDE (e)"));
  }

  private String nullsNotDistinct() {
    return oneOf(List.of("", version < 15 ? "" : " NULLS NOT DISTINCT"));
  }

  private void maybe(int oneIn, String statement) {
    if (random.nextInt(oneIn) == 0) {
      setup.add(statement);
    }
  }

  private String oneOf(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
