package org.leafbench.engine.postgres.internal.live;

import static java.util.stream.Collectors.joining;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.postgres.internal.connect.SqlText;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/**
 * Replaces an index with one that has another key or fewer rows. The new one is built under a spare
 * name. One {@code DO} block then checks it and puts it in the old one's place, wholly or not at
 * all, so a shell that goes on after a failed build drops nothing.
 *
 * @param ownName the index's name, quoted and without its schema
 * @param constraint {@code PRIMARY KEY} or {@code UNIQUE}, if the index backs one
 * @param restoring the statements that give the new index what its definition does not hold
 */
record IndexSwap(
    Relation index,
    IndexDefinition definition,
    String schema,
    String ownName,
    String tablespace,
    @Nullable String constraint,
    boolean clustered,
    List<String> restoring) {
  /** Queries queue behind the swap while it waits. An autovacuum gives way after one second. */
  private static final int LOCK_SECONDS = 3;

  /** What is left of a name's 63 bytes beside the spare name's suffix. */
  private static final int LONGEST_STEM = 50;

  /** It has no row for an index whose ties to other objects a swap would break. */
  private static final String QUERY =
      """
      SELECT pg_get_indexdef(i.oid) AS definition, i.relnamespace::regnamespace::text AS schema,
        quote_ident(i.relname) AS name, quote_ident(s.spcname) AS tablespace,
        CASE c.contype WHEN 'p' THEN 'PRIMARY KEY' WHEN 'u' THEN 'UNIQUE' END AS kind,
        obj_description(i.oid, 'pg_class') AS comment, x.indisclustered,
        obj_description(c.oid, 'pg_constraint') AS constraint_comment
      FROM pg_index x JOIN pg_class i ON i.oid = x.indexrelid
        JOIN pg_database b ON b.datname = current_database()
        JOIN pg_tablespace s ON s.oid = coalesce(nullif(i.reltablespace, 0), b.dattablespace)
        LEFT JOIN pg_constraint c ON c.conindid = i.oid AND c.contype IN ('p', 'u')
      WHERE i.oid = ?::oid
        AND NOT i.relispartition AND NOT x.indisexclusion AND NOT x.indisreplident AND x.indimmediate
        AND NOT EXISTS (
          SELECT FROM pg_depend d,
            (VALUES ('pg_class'::regclass, i.oid), ('pg_constraint'::regclass, c.oid)) own (class, id)
          WHERE d.deptype = 'n' AND (d.refclassid, d.refobjid) = (own.class, own.id)
            OR d.deptype IN ('e', 'x') AND (d.classid, d.objid) = (own.class, own.id))
      """;

  /** A column of the new key, and whether it has the other direction there. */
  record Placed(IndexColumn column, boolean turned) {}

  /** Returns nothing if the index cannot be replaced safely. */
  static Optional<IndexSwap> read(Transaction transaction, Relation index, List<IndexColumn> key)
      throws SQLException {
    return transaction.list(QUERY, row -> of(row, index, key), index.id()).stream()
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<IndexSwap> of(ResultSet row, Relation index, List<IndexColumn> key)
      throws SQLException {
    Optional<IndexDefinition> definition = IndexDefinition.parse(row.getString("definition"), key);
    if (definition.isEmpty()) {
      return Optional.empty();
    }
    String name = row.getString("name");
    String table = index.table().name();
    List<String> restoring = new ArrayList<>();
    comment("INDEX " + index.name(), row.getString("comment")).ifPresent(restoring::add);
    comment("CONSTRAINT " + name + " ON " + table, row.getString("constraint_comment"))
        .ifPresent(restoring::add);
    if (row.getBoolean("indisclustered")) {
      restoring.add("ALTER TABLE " + table + " CLUSTER ON " + name + ";");
    }
    return Optional.of(
        new IndexSwap(
            index,
            definition.get(),
            row.getString("schema"),
            name,
            row.getString("tablespace"),
            row.getString("kind"),
            row.getBoolean("indisclustered"),
            restoring));
  }

  private static Optional<String> comment(String object, @Nullable String comment) {
    return Optional.ofNullable(comment)
        .map(text -> "COMMENT ON " + object + " IS " + SqlText.literal(text) + ";");
  }

  Script to(List<Placed> key) {
    return to(key, definition.where());
  }

  /** The server writes a predicate in brackets wherever an AND could bind more tightly. */
  Script toPartial(List<Placed> key, IndexColumn notNull) {
    String before = definition.where().isEmpty() ? " WHERE " : definition.where() + " AND ";
    return to(key, before + notNull.sql() + " IS NOT NULL");
  }

  private Script to(List<Placed> key, String where) {
    // The tablespace is always named, or else the pasting session's default would decide.
    String target =
        "ON %s (%s)%s TABLESPACE %s%s"
            .formatted(
                index.table().name(),
                key.stream().map(this::text).collect(joining(", ")),
                definition.clauses(),
                tablespace,
                where);
    String spare = spareName(target);
    String unique = definition.unique() ? "UNIQUE " : "";
    String build = "CREATE " + unique + "INDEX CONCURRENTLY " + spare + " " + target + ";";
    List<String> analysis = analysis(key, spare);
    List<String> steps = new ArrayList<>(List.of(check(key, spare, !where.isEmpty())));
    steps.addAll(analysis);
    steps.addAll(swap(spare));
    return Script.of(
            List.of(SqlText.oneLine(build), block(String.join(" ", steps))),
            "The build lets reads and writes go on, blocks DDL and VACUUM on the table, and needs"
                + " room for a second index. The DO block then blocks all use of the table for a"
                + " moment, and for up to %d seconds while it waits for that lock."
                    .formatted(LOCK_SECONDS))
        .withEffect(
            "The table's owner can run it, given CREATE on the schema and on any tablespace but the"
                + " database's own. The index's counts of scans start again.")
        .withEffect(
            analysis.isEmpty()
                ? ""
                : "ANALYZE renews the table's statistics, before that lock is taken.")
        .withCleanUp(
            "If the build or the DO block fails, the old index stays. Remove the new one with: "
                + SqlText.oneLine(
                    "DROP INDEX CONCURRENTLY IF EXISTS %s.%s;".formatted(schema, spare)));
  }

  private String text(Placed placed) {
    return definition.undirected(placed.column()) + placed.column().direction(placed.turned());
  }

  /** Ends in a hash of the definition, so that no other script builds another index under it. */
  private String spareName(String target) {
    String stem =
        ownName.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]", "").replaceFirst("^\\d+", "");
    return "%s_new_%08x"
        .formatted(
            stem.substring(0, Math.min(stem.length(), LONGEST_STEM)),
            (ownName + target).hashCode());
  }

  /**
   * Fails unless the spare name is that of a valid index like the old one, with the new key. It
   * cannot compare texts, since the server may respell an expression that it has written itself.
   */
  private String check(List<Placed> key, String spare, boolean partial) {
    String alike = "(%1$s.indrelid, %1$s.indisunique, %1$s.indnatts)";
    return ("IF NOT EXISTS (SELECT FROM pg_index o, pg_index n WHERE o.indexrelid = %s::regclass"
            + " AND n.indexrelid = to_regclass(%s) AND n.indisvalid AND %s = %s"
            + " AND n.indpred IS %s AND n.indclass::oid[] @> o.indclass::oid[]"
            + " AND n.indcollation::oid[] @> o.indcollation::oid[]"
            + " AND (n.indkey::int2[])[0:%d] = '{%s}' AND n.indoption::text = '%s')"
            + " THEN RAISE 'The new index was not built, so the old one stays.'; END IF;")
        .formatted(
            SqlText.literal(index.name()),
            SqlText.literal(schema + "." + spare),
            alike.formatted("n"),
            alike.formatted("o"),
            partial ? "NOT NULL" : "NULL",
            key.size() - 1,
            key.stream().map(each -> "" + each.column().tableColumn()).collect(joining(",")),
            key.stream()
                .map(each -> "" + each.column().options(each.turned()))
                .collect(joining(" ")));
  }

  /** The statistics of an expression belong to its index, and would go with the old one. */
  private List<String> analysis(List<Placed> key, String spare) {
    List<String> steps = new ArrayList<>();
    for (int at = 0; at < key.size(); at++) {
      int target = key.get(at).column().statisticsTarget();
      if (target >= 0) {
        steps.add(
            "ALTER INDEX %s.%s ALTER %d SET STATISTICS %d;"
                .formatted(schema, spare, at + 1, target));
      }
    }
    if (key.stream().anyMatch(each -> each.column().isExpression())) {
      steps.add("ANALYZE " + index.table().name() + ";");
    }
    return steps;
  }

  private List<String> swap(String spare) {
    List<String> steps = new ArrayList<>();
    steps.add("SET LOCAL lock_timeout = '" + LOCK_SECONDS + "s';");
    if (constraint == null) {
      steps.add("DROP INDEX " + index.name() + ";");
      steps.add("ALTER INDEX %s.%s RENAME TO %s;".formatted(schema, spare, ownName));
    } else {
      steps.add(
          "ALTER TABLE ONLY %1$s DROP CONSTRAINT %2$s, ADD CONSTRAINT %2$s %3$s USING INDEX %4$s;"
              .formatted(index.table().name(), ownName, constraint, spare));
    }
    steps.addAll(restoring);
    return steps;
  }

  private static String block(String statements) {
    String body = SqlText.oneLine(statements);
    String quote = "$$";
    for (int tag = 1; body.contains(quote); tag++) {
      quote = "$q" + tag + "$";
    }
    return "DO " + quote + "BEGIN " + body + " END " + quote + ";";
  }
}
