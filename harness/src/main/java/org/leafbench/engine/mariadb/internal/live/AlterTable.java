package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * The ALTER TABLE statements of one table, each with the least lock that the server takes for it.
 * The lock is always spelt out, so that a server which needs more refuses.
 *
 * @param sideEffects what the server's defaults would change in any rebuild, as sentences
 */
record AlterTable(ListedTable table, TableText text, Dialect dialect, List<String> sideEffects) {
  private static final String ONLINE =
      " while reads and writes go on, but for a brief exclusive lock at each end, which waits for"
          + " open transactions and holds up other queries meanwhile.";

  static AlterTable read(Connection connection, StoredTable stored) throws SQLException {
    TableText text = TableText.read(connection, stored.clustered().name());
    Dialect dialect = Dialect.of(connection);
    List<String> sideEffects =
        Sql.list(
                connection,
                "SELECT UPPER(@@innodb_default_row_format), @@innodb_file_per_table",
                row ->
                    List.of(
                        newFormat(stored, text, row.getString(1)),
                        newFile(stored, dialect, row.getBoolean(2))))
            .get(0);
    return new AlterTable(stored.listed(), text, dialect, sideEffects);
  }

  private static String newFormat(StoredTable stored, TableText text, String usual) {
    return text.says(" ROW_FORMAT=") || stored.rowFormat().name().equals(usual)
        ? ""
        : "The table names no row format, so it takes the server's default, " + usual + ".";
  }

  /** MySQL leaves a table in the tablespace that it has. */
  private static String newFile(StoredTable stored, Dialect dialect, boolean filePerTable) {
    boolean shared = stored.space() == 0;
    if (dialect == Dialect.MYSQL || shared != filePerTable) {
      return "";
    }
    return shared
        ? "The table moves out of the system tablespace, which does not shrink."
        : "The table moves into the system tablespace, since innodb_file_per_table is off.";
  }

  /** InnoDB cannot rebuild one index in place, so the statement is the table's. */
  Script rebuild() {
    return rebuilding("FORCE", rebuildsOnline());
  }

  Script replacePrimaryKey(String change) {
    return rebuilding(
        change, rebuildsOnline() && (dialect == Dialect.MYSQL || !table.isPartitioned()));
  }

  Script replaceIndex(String change) {
    return alwaysCopies()
        ? rebuilding(change, false)
        : script(change, true, "This builds the new index" + ONLINE);
  }

  /** MariaDB checks a unique hash or a period in the SQL layer, and so copies row by row. */
  private boolean alwaysCopies() {
    return table.hasIndexOf("HASH") || text.says(" WITHOUT OVERLAPS");
  }

  private boolean rebuildsOnline() {
    return !alwaysCopies()
        && !table.hasIndexOf("FULLTEXT")
        && !table.hasIndexOf("SPATIAL")
        && (dialect == Dialect.MYSQL || !table.indexesVirtualColumn());
  }

  private Script rebuilding(String change, boolean online) {
    Script script =
        script(
            change,
            online,
            "This rebuilds the whole table"
                + (online ? ONLINE : ", and blocks writes to it until it is done."));
    for (String sentence : sideEffects) {
      script = script.withEffect(sentence);
    }
    return script;
  }

  private Script script(String change, boolean online, String locks) {
    String statement =
        "ALTER TABLE %s.%s %s, %s;"
            .formatted(
                IndexName.quote(table.schema()),
                IndexName.quote(table.name()),
                change,
                online ? "ALGORITHM=INPLACE, LOCK=NONE" : "LOCK=SHARED");
    return Script.of(List.of(statement), locks)
        .withEffect("It needs the ALTER right.")
        .withCleanUp("An ALTER TABLE that fails changes nothing.");
  }
}
