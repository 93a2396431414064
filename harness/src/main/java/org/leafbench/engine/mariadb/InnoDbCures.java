package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.CureSql;
import org.leafbench.engine.internal.Script;
import org.leafbench.engine.internal.Tuning;

/**
 * The statements that cure an index. One ALTER TABLE drops it and adds its successor, so that a
 * unique key never loses its force. No statement runs purge.
 *
 * @param referenced whether a foreign key may depend on the index
 * @param descends whether the server has descending indexes
 */
record InnoDbCures(IndexDefinition index, boolean referenced, boolean descends) implements CureSql {
  static InnoDbCures of(Connection connection, IndexDefinition index) throws SQLException {
    return new InnoDbCures(
        index,
        index.key().size() > 1 && isReferenced(connection, index),
        Dialect.hasDescendingIndexes(connection));
  }

  /** InnoDB's dictionary shows the foreign keys of tables that this user may not see, too. */
  private static boolean isReferenced(Connection connection, IndexDefinition index)
      throws SQLException {
    Dialect dialect = Dialect.of(connection);
    String query =
        "SELECT COUNT(*) FROM %s JOIN %s USING (ID) WHERE (FOR_NAME = ? AND FOR_COL_NAME = ?) OR (REF_NAME = ? AND REF_COL_NAME = ?)"
            .formatted(
                dialect.dictionary("FOREIGN") + " f", dialect.dictionary("FOREIGN_COLS") + " c");
    String table =
        Dictionary.onDisk(connection, index.name().schema())
            + "/"
            + Dictionary.onDisk(connection, index.name().table());
    String column = index.key().get(0).column().name();
    return Sql.number(connection, query, table, column, table, column) > 0;
  }

  @Override
  public Script rebuild() {
    return Script.of(
        List.of(index.table().listed().rebuild()), index.table().listed().rebuildLocks());
  }

  @Override
  public Optional<Script> tune(Tuning tuning) {
    return Optional.of(
        rebuild()
            .withStatements(
                List.of(
                    "SET GLOBAL innodb_fill_factor = " + tuning.value() + ";", rebuild().sql())));
  }

  @Override
  public Optional<Script> reverse(int part) {
    return descends && canReplace()
        ? Optional.of(
            replace(
                IntStream.range(0, index.key().size())
                    .mapToObj(at -> index.key().get(at).definition(at == part))
                    .toList()))
        : Optional.empty();
  }

  /** A foreign key and an AUTO_INCREMENT column each need an index that begins with them. */
  @Override
  public Optional<Script> lead(int part) {
    if (!canReplace() || referenced || index.key().get(0).column().isSerial()) {
      return Optional.empty();
    }
    List<String> fields =
        new ArrayList<>(index.key().stream().map(field -> field.definition(false)).toList());
    fields.add(0, fields.remove(part));
    return Optional.of(replace(fields));
  }

  /** If a unique key that holds the rows were replaced, another might take them over. */
  private boolean canReplace() {
    return !index.isClustered() || isPrimary();
  }

  private boolean isPrimary() {
    return index.name().index().equals("PRIMARY");
  }

  private Script replace(List<String> fields) {
    String name = isPrimary() ? "PRIMARY KEY" : "INDEX " + IndexName.quote(index.name().index());
    return Script.of(
        List.of(
            index
                .table()
                .listed()
                .alter(
                    "DROP %s, ADD %s%s (%s)%s"
                        .formatted(
                            name,
                            index.unique() && !isPrimary() ? "UNIQUE " : "",
                            name,
                            String.join(", ", fields),
                            index.options()))),
        "");
  }
}
