package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * The statements that cure an index. One ALTER TABLE drops it and adds its successor, so that a
 * unique key never loses its force. No statement runs purge.
 *
 * @param foreign the columns of its table that a foreign key has or refers to
 * @param descends whether the server has descending indexes
 * @param escapes whether the server's sessions read a backslash as SHOW CREATE TABLE writes it
 */
record InnoDbCures(
    IndexDefinition index,
    AlterTable alter,
    List<String> foreign,
    boolean descends,
    boolean escapes)
    implements Cures {
  static InnoDbCures of(Connection connection, IndexDefinition index) throws SQLException {
    return new InnoDbCures(
        index,
        AlterTable.read(connection, index.table()),
        foreignColumns(connection, index.name()),
        Dialect.hasDescendingIndexes(connection),
        Sql.number(connection, "SELECT FIND_IN_SET('NO_BACKSLASH_ESCAPES', @@global.sql_mode)")
            == 0);
  }

  /** The dictionary may have a name in lower case, and a column too many only costs a cure. */
  private static List<String> foreignColumns(Connection connection, IndexName name)
      throws SQLException {
    String table = name.schema() + "/" + name.table();
    return ForeignKeys.all(connection).stream()
        .flatMap(key -> Stream.of(key.from(), key.to()))
        .filter(end -> table.equalsIgnoreCase(end.schema() + "/" + end.table()))
        .flatMap(end -> end.columns().stream())
        .toList();
  }

  @Override
  public Script rebuild() {
    return alter.rebuild();
  }

  @Override
  public Optional<Script> tune(Tuning tuning) {
    String set = "SET GLOBAL innodb_fill_factor = ";
    return Optional.of(
        rebuild()
            .withStatements(List.of(set + tuning.value() + ";", rebuild().sql()))
            .withEffect(
                "SET GLOBAL needs "
                    + (alter.dialect() == Dialect.MYSQL ? "SYSTEM_VARIABLES_ADMIN" : "SUPER")
                    + ", and holds for every index that the server builds until it restarts.")
            .withCleanUp(
                "The setting stays even then, and "
                    + set
                    + index.table().page().fillFactor()
                    + " puts it back."));
  }

  @Override
  public Optional<Script> reverse(int part) {
    // MySQL gives a foreign key an index beside a descending one, and drops it for an ascending.
    if (!descends
        || index.key().isEmpty()
        || (alter.dialect() == Dialect.MYSQL && isForeign(part))) {
      return Optional.empty();
    }
    List<String> fields = fields();
    fields.set(part, index.key().get(part).definition(true));
    String queries =
        part < orderings().entry().size()
            ? orderings().afterReversing(part)
            : "It serves the same queries, since no sort can use a prefix or what follows it.";
    return replace(fields, queries);
  }

  /**
   * A foreign key and an AUTO_INCREMENT column each need an index that begins with them. And the
   * server silently drops the index that it made for a foreign key once another will do.
   */
  @Override
  public Optional<Script> lead(int part) {
    if (isForeign(0) || isForeign(part) || index.key().get(0).column().isSerial()) {
      return Optional.empty();
    }
    List<String> fields = fields();
    fields.add(0, fields.remove(part));
    return replace(fields, new Orderings(sorted(index.key())).afterLeading(part));
  }

  private boolean isForeign(int part) {
    return foreign.stream().anyMatch(index.key().get(part).column().name()::equalsIgnoreCase);
  }

  private List<String> fields() {
    return new ArrayList<>(index.key().stream().map(field -> field.definition(false)).toList());
  }

  /** A sort uses no prefix, and no optimizer knows that a unique key ends in the primary one. */
  private Orderings orderings() {
    List<IndexField> entry = index.unique() ? index.key() : index.fields();
    return new Orderings(sorted(entry.stream().takeWhile(field -> !field.isPrefix()).toList()));
  }

  private static List<Orderings.Sorted> sorted(List<IndexField> fields) {
    return fields.stream()
        .map(field -> new Orderings.Sorted(field.column().quoted(), field.part().descending()))
        .toList();
  }

  private Optional<Script> replace(List<String> fields, String queries) {
    boolean primary = index.name().index().equals("PRIMARY");
    // Another unique key might take the rows over, and PARTITION BY KEY () would move them.
    if (index.isClustered() && (!primary || alter.text().says(" ()"))) {
      return Optional.empty();
    }
    String quoted = IndexName.quote(index.name().index());
    String unique = index.unique() && !primary ? "UNIQUE " : "";
    String name = primary ? "PRIMARY KEY" : "INDEX " + quoted;
    String change =
        "DROP %s, ADD %s%s (%s)".formatted(name, unique, name, String.join(", ", fields));
    return alter
        .text()
        .optionsOf(primary ? name : unique + "KEY " + quoted, fields())
        .filter(options -> escapes || !options.contains("\\"))
        .map(
            options ->
                primary
                    ? alter.replacePrimaryKey(change + options).withQueries(withOthers(queries))
                    : alter.replaceIndex(change + options).withQueries(queries));
  }

  private String withOthers(String queries) {
    return index.table().trees().size() == 1
        ? queries
        : queries.replace("the same queries", "the same queries itself")
            + " The other indexes end in the primary key, so a sort by one of them and then by the"
            + " old primary key may no longer come from the index.";
  }
}
