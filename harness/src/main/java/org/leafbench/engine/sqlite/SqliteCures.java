package org.leafbench.engine.sqlite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.internal.CureSql;
import org.leafbench.engine.internal.Script;
import org.leafbench.engine.internal.Tuning;

/**
 * The statements that cure one tree. A table's key, and that of a constraint, cannot be changed
 * without making the table anew.
 *
 * @param spills whether its entries leave much of their overflow pages empty
 */
record SqliteCures(Definition tree, boolean inWalMode, boolean spills) implements CureSql {
  @Override
  public Script rebuild() {
    return Script.of(List.of(tree.isTable() ? "VACUUM;" : "REINDEX " + name() + ";"), locks());
  }

  /** Without its schema, REINDEX would take the name for a collation's if there is one. */
  private String name() {
    return "main." + Definition.quote(tree.index().name());
  }

  private String locks() {
    return tree.isTable()
        ? SqliteInspector.LOCKS
        : "REINDEX blocks writers. The file keeps the freed pages for new rows, until a VACUUM.";
  }

  /** A file in WAL mode ignores a new page size. */
  @Override
  public Optional<Script> tune(Tuning tuning) {
    String resize = "PRAGMA page_size = " + tuning.value() + ";\nVACUUM;";
    return Optional.of(
            inWalMode
                ? "PRAGMA journal_mode = DELETE;\n" + resize + "\nPRAGMA journal_mode = WAL;"
                : resize)
        .filter(sql -> spills)
        .map(sql -> Script.of(sql.lines().toList(), locks()));
  }

  @Override
  public Optional<Script> reverse(int part) {
    List<Definition.Column> columns = new ArrayList<>(tree.key());
    Definition.Column old = columns.get(part);
    columns.set(part, new Definition.Column(old.place(), old.name(), !old.descending()));
    return replace(columns);
  }

  @Override
  public Optional<Script> lead(int part) {
    List<Definition.Column> columns = new ArrayList<>(tree.key());
    columns.add(0, columns.remove(part));
    return replace(columns);
  }

  /** One transaction keeps a unique index in force throughout. */
  private Optional<Script> replace(List<Definition.Column> columns) {
    return tree.statement()
        .map(
            statement ->
                "BEGIN IMMEDIATE;\nDROP INDEX %s;\n%s;\nCOMMIT;"
                    .formatted(name(), statement.with(columns)))
        .map(sql -> Script.of(List.of(sql), ""));
  }
}
