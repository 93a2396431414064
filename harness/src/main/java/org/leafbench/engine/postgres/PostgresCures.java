package org.leafbench.engine.postgres;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.CureSql;
import org.leafbench.engine.internal.Script;
import org.leafbench.engine.internal.Tuning;
import org.leafbench.policy.Postgres;

/**
 * The statements that cure one index. A new index is complete before the old one goes, so a unique
 * key holds throughout.
 *
 * @param spare a name that is free in the index's schema, quoted
 * @param ownName the index's name, quoted and without its schema
 * @param clauses those of {@code CREATE INDEX} that follow {@code INCLUDE} and precede {@code
 *     WHERE}
 * @param constraint {@code PRIMARY KEY} or {@code UNIQUE}, if the index backs one
 * @param replaceable whether it can be dropped without harm to anything else
 */
record PostgresCures(
    Relation index,
    List<IndexColumn> columns,
    boolean unique,
    String schema,
    String ownName,
    String spare,
    String clauses,
    @Nullable String constraint,
    boolean replaceable)
    implements CureSql {
  private static final String QUERY =
      """
      SELECT x.indisunique, i.relnamespace::regnamespace::text, quote_ident(i.relname),
        (SELECT quote_ident(name) FROM generate_series(1, 1000) n,
           concat(left(i.relname, CASE WHEN octet_length(i.relname::text) > 50 THEN 12 ELSE 50 END),
                  '_new', nullif(n, 1)) name
         WHERE NOT EXISTS (SELECT FROM pg_class
                           WHERE relname = name::name AND relnamespace = i.relnamespace)
         ORDER BY n LIMIT 1),
        concat(CASE WHEN to_jsonb(x) ->> 'indnullsnotdistinct' = 'true' THEN ' NULLS NOT DISTINCT' END,
          (SELECT ' WITH (' || string_agg(format('%I = %L', option_name, option_value), ', ') || ')'
           FROM pg_options_to_table(i.reloptions)),
          (SELECT ' TABLESPACE ' || quote_ident(spcname) FROM pg_tablespace WHERE oid = i.reltablespace)),
        CASE c.contype WHEN 'p' THEN 'PRIMARY KEY' WHEN 'u' THEN 'UNIQUE' END,
        NOT i.relispartition AND NOT x.indisexclusion AND NOT x.indisreplident AND x.indimmediate
          AND NOT EXISTS (
            SELECT FROM pg_depend d WHERE d.deptype = 'n' AND (d.refclassid, d.refobjid) IN
              (('pg_class'::regclass, i.oid), ('pg_constraint'::regclass, c.oid)))
      FROM pg_index x JOIN pg_class i ON i.oid = x.indexrelid
      LEFT JOIN pg_constraint c ON c.conindid = i.oid AND c.contype IN ('p', 'u')
      WHERE i.oid = ?::oid
      """;

  static PostgresCures read(Transaction transaction, Relation index, List<IndexColumn> columns)
      throws SQLException {
    return transaction
        .list(
            QUERY,
            row ->
                new PostgresCures(
                    index,
                    columns,
                    row.getBoolean(1),
                    row.getString(2),
                    row.getString(3),
                    row.getString(4),
                    row.getString(5),
                    row.getString(6),
                    row.getBoolean(7)),
            index.id())
        .get(0);
  }

  @Override
  public Optional<Script> vacuum() {
    return Optional.of(
        Script.of(List.of("VACUUM (INDEX_CLEANUP ON) " + index.table().name() + ";"), ""));
  }

  @Override
  public Script rebuild() {
    return Script.of(List.of(index.rebuildSql()), index.rebuildLocks());
  }

  @Override
  public Optional<Script> tune(Tuning tuning) {
    int percent = tuning.value();
    String change =
        percent == Postgres.DEFAULT_FILL_FACTOR
            ? "RESET (fillfactor)"
            : "SET (fillfactor = " + percent + ")";
    return Optional.of(
        rebuild()
            .withStatements(
                List.of("ALTER INDEX " + index.name() + " " + change + ";", index.rebuildSql())));
  }

  /** The index of a constraint can only ascend. */
  @Override
  public Optional<Script> reverse(int part) {
    List<String> key = key();
    key.set(part, columns.get(part).definition(true));
    return constraint == null ? replacement(key) : Optional.empty();
  }

  @Override
  public Optional<Script> lead(int part) {
    List<String> key = key();
    key.add(0, key.remove(part));
    return replacement(key);
  }

  private List<String> key() {
    return columns.stream()
        .filter(IndexColumn::isKey)
        .map(column -> column.definition(false))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private Optional<Script> replacement(List<String> key) {
    String carried =
        columns.stream()
            .filter(column -> !column.isKey())
            .map(IndexColumn::sql)
            .collect(joining(", "));
    Relation.Table table = index.table();
    String create =
        "CREATE %sINDEX CONCURRENTLY %s ON %s (%s)%s%s%s;"
            .formatted(
                unique ? "UNIQUE " : "",
                spare,
                table.name(),
                String.join(", ", key),
                carried.isEmpty() ? "" : " INCLUDE (" + carried + ")",
                clauses,
                table.predicate() == null ? "" : " WHERE " + table.predicate());
    List<String> statements =
        constraint == null
            ? List.of(
                create,
                "DROP INDEX CONCURRENTLY " + index.name() + ";",
                "ALTER INDEX %s.%s RENAME TO %s;".formatted(schema, spare, ownName))
            : List.of(
                create,
                "ALTER TABLE %1$s DROP CONSTRAINT %2$s, ADD CONSTRAINT %2$s %3$s USING INDEX %4$s;"
                    .formatted(table.name(), ownName, constraint, spare));
    return replaceable ? Optional.of(Script.of(statements, "")) : Optional.empty();
  }
}
