package org.leafbench.engine.postgres.internal.live;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.postgres.internal.connect.SqlText;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.engine.postgres.internal.live.IndexSwap.Placed;
import org.leafbench.engine.postgres.internal.twin.PostgresTwin;
import org.leafbench.policy.Postgres;

/**
 * The scripts that cure one index.
 *
 * @param swap empty if its key cannot be changed safely
 */
record PostgresCures(
    Relation index, List<IndexColumn> key, Optional<IndexSwap> swap, TableOptions options)
    implements Cures {
  private static final String CONCURRENT_LOCKS =
      "REINDEX CONCURRENTLY lets reads and writes go on, waits for open transactions, blocks DDL"
          + " and VACUUM on the table, and needs room for a second copy of the index.";

  /** It names no index, so that a report says it once for all of them. */
  private static final String CONCURRENT_CLEAN_UP =
      "A failure keeps a valid index, and may leave an invalid copy with _ccnew or _ccold in its"
          + " name, which \\d shows: drop that with DROP INDEX CONCURRENTLY.";

  static PostgresCures read(
      Transaction transaction, Relation index, List<IndexColumn> columns, TableOptions options)
      throws SQLException {
    List<IndexColumn> key = columns.stream().filter(IndexColumn::isKey).toList();
    return new PostgresCures(index, key, IndexSwap.read(transaction, index, key), options);
  }

  /** Returns the rebuild of any index, in a form that the table's owner may run. */
  static Script reindex(Relation index) {
    if (index.toastOf() != null) {
      return script("REINDEX TABLE CONCURRENTLY " + index.toastOf(), CONCURRENT_LOCKS)
          .withEffect(
              "The owner of a table cannot name its TOAST index, so REINDEX TABLE rebuilds the"
                  + " table's other indexes too, and needs room for them all.")
          .withCleanUp(CONCURRENT_CLEAN_UP)
          .withCleanUp("Only a superuser can drop a copy in pg_toast.");
    }
    return index.exclusion()
        ? script(
            "REINDEX INDEX " + index.name(),
            "REINDEX blocks writes to the table and nearly all reads; an exclusion constraint"
                + " cannot be rebuilt concurrently.")
        : script("REINDEX INDEX CONCURRENTLY " + index.name(), CONCURRENT_LOCKS)
            .withCleanUp(CONCURRENT_CLEAN_UP);
  }

  private static Script script(String statement, String locks) {
    return Script.of(List.of(SqlText.oneLine(statement + ";")), locks);
  }

  @Override
  public Optional<Script> vacuum() {
    return Optional.of(
        script(
            "VACUUM (INDEX_CLEANUP ON) " + index.table().name(),
            "VACUUM lets reads and writes go on, and blocks DDL on the table. If it can cut empty"
                + " pages off the table's end, it blocks all use of the table for a moment."));
  }

  @Override
  public Script rebuild() {
    return reindex(index);
  }

  @Override
  public Optional<Script> tune(Tuning tuning) {
    boolean isDefault =
        tuning.equals(PostgresTwin.DEDUPLICATE) || tuning.value() == Postgres.DEFAULT_FILL_FACTOR;
    String change =
        isDefault
            ? "RESET (" + tuning.setting() + ")"
            : "SET (" + tuning.setting() + " = " + tuning.value() + ")";
    return Optional.of(
        rebuildAfter("ALTER INDEX " + index.name() + " " + change)
            .withCleanUp("If only the rebuild fails, the new " + tuning.setting() + " stays set."));
  }

  private Script rebuildAfter(String alter) {
    Script rebuild = rebuild();
    return rebuild.withStatements(List.of(SqlText.oneLine(alter + ";"), rebuild.sql()));
  }

  @Override
  public Optional<Script> autovacuum(int percent) {
    return alterTable(
        options.toVacuumAt(percent), "Each vacuum may read all of the table's indexes.");
  }

  @Override
  public Optional<Script> tableFillfactor(int percent) {
    return alterTable(
        options.toFillTo(percent),
        "The table grows, and its full pages get their room only as rows leave them.");
  }

  private Optional<Script> alterTable(List<String> changes, String effect) {
    if (changes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        rebuildAfter(
                "ALTER TABLE %s SET (%s)"
                    .formatted(index.table().name(), String.join(", ", changes)))
            .withEffect("ALTER TABLE lets reads and writes go on, and waits for DDL and VACUUM.")
            .withEffect(effect)
            .withEffect(options.enabled() ? "" : "It switches autovacuum on for the table.")
            .withCleanUp("If only the rebuild fails, the table's new options stay set."));
  }

  /** A table cannot be clustered on a partial index. */
  @Override
  public Optional<Script> partial(int part) {
    IndexColumn column = key.get(part);
    String statistics =
        key.stream().anyMatch(IndexColumn::isExpression)
            ? "The planner takes no statistics of an expression from a partial index."
            : "";
    return swap.filter(each -> !index.unique() && !each.clustered())
        .map(
            each ->
                each.toPartial(placed(), column)
                    .withEffect(statistics)
                    .withQueries(Orderings.withoutNulls(SqlText.oneLine(column.sql()))));
  }

  /** The index of a constraint can only ascend. */
  @Override
  public Optional<Script> reverse(int part) {
    List<Placed> changed = placed();
    changed.set(part, new Placed(key.get(part), true));
    return swap.filter(each -> each.constraint() == null)
        .map(each -> script(each, changed, orderings().afterReversing(part)));
  }

  @Override
  public Optional<Script> lead(int part) {
    List<Placed> changed = placed();
    changed.add(0, changed.remove(part));
    return swap.map(each -> script(each, changed, orderings().afterLeading(part)));
  }

  private Script script(IndexSwap swap, List<Placed> changed, String queries) {
    boolean plain =
        key.stream()
            .allMatch(
                column ->
                    column.nullsFirst() == column.part().descending()
                        && swap.definition()
                            .undirected(column)
                            .replaceAll("[()]", "")
                            .equals(column.sql().replaceAll("[()]", "")));
    String proviso =
        " That holds for queries with the index's collations, operators and order of nulls.";
    return swap.to(changed).withQueries(plain || key.size() == 1 ? queries : queries + proviso);
  }

  private List<Placed> placed() {
    return new ArrayList<>(key.stream().map(column -> new Placed(column, false)).toList());
  }

  /** An entry ends in its row's pointer, by which no query can use the index to sort. */
  private Orderings orderings() {
    return new Orderings(
        key.stream()
            .map(
                each -> new Orderings.Sorted(SqlText.oneLine(each.sql()), each.part().descending()))
            .toList());
  }
}
