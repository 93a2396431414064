package org.leafbench.engine.sqlite.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.Tuning;

/**
 * The scripts that cure one tree. A table's key, and that of a constraint, cannot be changed
 * without making the table anew.
 *
 * @param analyzed whether the planner has statistics of it, which go when it is dropped
 * @param spills whether its entries leave much of their overflow pages empty
 */
record SqliteCures(
    IndexDefinition tree, Vacuum file, boolean analyzed, boolean inWalMode, boolean spills)
    implements Cures {
  static SqliteCures read(
      Connection connection, IndexDefinition tree, boolean inWalMode, boolean spills)
      throws SQLException {
    boolean analyzed =
        Sql.number(connection, "SELECT count(*) FROM sqlite_schema WHERE name = 'sqlite_stat1'") > 0
            && Sql.number(
                    connection,
                    "SELECT count(*) FROM sqlite_stat1 WHERE idx = ?",
                    tree.index().name())
                > 0;
    return new SqliteCures(tree, Vacuum.read(connection), analyzed, inWalMode, spills);
  }

  @Override
  public Script rebuild() {
    return tree.isTable()
        ? file.script()
        : Script.of(List.of("REINDEX " + name() + ";"), "REINDEX blocks writers.")
            .withEffect("The file keeps the freed pages for new rows, until a VACUUM.")
            .withEffect(whereToRun());
  }

  /** Without its schema, REINDEX would take the name for a collation's if there is one. */
  private String name() {
    return "main." + IndexDefinition.quote(tree.index().name());
  }

  private String whereToRun() {
    return tree.mayNeedApplication()
        ? "If only your application has a collation or function that it uses, run it from there."
        : "";
  }

  /** A file in WAL mode ignores a new page size. */
  @Override
  public Optional<Script> tune(Tuning tuning) {
    Script vacuum = file.script();
    if (!spills || vacuum.isRefused()) {
      return Optional.empty();
    }
    String size = "PRAGMA page_size = " + tuning.value() + ";";
    Script resize =
        vacuum
            .withStatements(List.of(size, vacuum.sql()))
            .withEffect("The page size applies to every table and index in the file.");
    return Optional.of(
        inWalMode
            ? resize
                .withStatements(
                    List.of(
                        "PRAGMA journal_mode = DELETE;",
                        size,
                        vacuum.sql(),
                        "PRAGMA journal_mode = WAL;"))
                .withEffect("No other connection may be open, since the file leaves WAL mode.")
                .withCleanUp("If the last line does not answer wal, run it again.")
            : resize);
  }

  @Override
  public boolean hasFixedIntegers() {
    return false;
  }

  @Override
  public Optional<Script> reverse(int part) {
    List<IndexDefinition.Column> columns = new ArrayList<>(tree.key());
    IndexDefinition.Column old = columns.get(part);
    columns.set(part, new IndexDefinition.Column(old.place(), old.name(), !old.descending()));
    return replace(tree.statement(), columns, tree.orderings().afterReversing(part));
  }

  @Override
  public Optional<Script> lead(int part) {
    List<IndexDefinition.Column> columns = new ArrayList<>(tree.key());
    columns.add(0, columns.remove(part));
    return replace(tree.statement(), columns, tree.orderings().afterLeading(part));
  }

  @Override
  public Optional<Script> partial(int part) {
    IndexDefinition.Column column = tree.key().get(part);
    return replace(
            tree.statement()
                .filter(statement -> !statement.isUnique())
                .map(statement -> statement.and(value(statement, column) + " IS NOT NULL")),
            tree.key(),
            Orderings.withoutNulls(column.name()))
        .map(
            script ->
                script.withEffect(
                    "A query that names it in INDEXED BY fails if it is no longer served."));
  }

  /** With a collation in it, the planner would not see that a query implies the condition. */
  private static String value(IndexStatement statement, IndexDefinition.Column column) {
    String term = statement.term(column.place());
    return term.equals(column.name())
        ? "(" + term.replaceFirst("(?i) ?\\bCOLLATE ?(\\w+|\"[^\"]*\")$", "") + ")"
        : IndexDefinition.quote(column.name());
  }

  private Optional<Script> replace(
      Optional<IndexStatement> definition, List<IndexDefinition.Column> columns, String queries) {
    return definition.map(
        statement ->
            Script.of(swap(statement.with(columns)), "Writers wait until the COMMIT.")
                .withEffect(whereToRun())
                .withCleanUp(
                    "If the index cannot be built, the check undoes it all; if COMMIT fails,"
                        + " run that again.")
                .withQueries(queries));
  }

  /**
   * SQLite cannot rename an index, so the old one must go first, inside a transaction. A statement
   * that fails does not end that transaction, so a check rolls it back unless the index is there
   * again. The savepoint opens the transaction if BEGIN found the database locked.
   */
  private List<String> swap(String create) {
    String literal = "'" + tree.index().name().replace("'", "''") + "'";
    List<String> statements = new ArrayList<>();
    statements.add("BEGIN IMMEDIATE;");
    statements.add("SAVEPOINT swap;");
    statements.add("CREATE TEMP TABLE leafbench_check (index_built CHECK (index_built));");
    statements.add("DROP INDEX " + name() + ";");
    statements.add(create + ";");
    if (analyzed) {
      statements.add("ANALYZE " + name() + ";");
    }
    statements.add(
        "INSERT OR ROLLBACK INTO leafbench_check SELECT count(*) FROM sqlite_master WHERE name = "
            + literal
            + " AND type = 'index';");
    statements.add("DROP TABLE IF EXISTS temp.leafbench_check;");
    statements.add("COMMIT;");
    return statements;
  }
}
