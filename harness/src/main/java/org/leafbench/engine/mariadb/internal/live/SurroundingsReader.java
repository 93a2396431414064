package org.leafbench.engine.mariadb.internal.live;

import static java.util.stream.Collectors.toSet;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Partition;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.OutsideSpace;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.workloads.internal.Words;

/**
 * Says what lies around the indexes of some tables. Listing and measuring them has read most of it.
 * Only a partitioned table takes queries of its own.
 */
final class SurroundingsReader {
  private final Connection connection;
  private final Dictionary dictionary;
  private final LockedTables locks;
  private final IndexUsage usage;
  private final Map<IndexId, IndexFacts> indexes = new HashMap<>();
  private final Map<Long, OutsideSpace> outside = new LinkedHashMap<>();

  SurroundingsReader(Connection connection, Measurements measurements, IndexUsage usage) {
    this.connection = connection;
    this.usage = usage;
    dictionary = measurements.dictionary();
    locks = measurements.locks();
  }

  /** Takes the chosen tables, and all that the address covers. */
  Surroundings read(Set<ListedTable> chosen, Collection<ListedTable> all) throws SQLException {
    for (ListedTable table : chosen) {
      Set<String> closed =
          table.isPartitioned()
              ? orElse(Set.of(), () -> locks.use(table, () -> closedPartitions(table)))
              : Set.of();
      for (IndexName file : table.trees(table.clustered())) {
        addTrees(table, file, closed.contains(String.valueOf(file.partition())));
      }
    }
    Set<String> schemas = all.stream().map(ListedTable::schema).collect(toSet());
    return new Surroundings(
        indexes,
        orElse(List.of(), () -> foreignKeys(chosen)),
        orElse(0L, () -> dictionary.files().bytesOf(schemas)),
        Sql.number(connection, "SELECT @@innodb_buffer_pool_size"),
        true,
        List.copyOf(outside.values()));
  }

  private Set<String> closedPartitions(ListedTable table) throws SQLException {
    IndexName any = table.trees(table.clustered()).get(0);
    ClosedTable rule = new ClosedTable(connection, any, TableColumn.all(connection, any));
    Set<String> closed = new HashSet<>();
    for (String partition : table.partitions()) {
      rule.why(partition).ifPresent(reason -> closed.add(partition));
    }
    return closed;
  }

  /** Takes any tree of the table or the partition. */
  private void addTrees(ListedTable table, IndexName file, boolean closed) throws SQLException {
    List<String> names =
        table.indexes().stream().filter(index -> table.obstacle(index) == null).toList();
    long spare = names.isEmpty() ? 0 : orElse(0L, () -> spareBytes(table, file));
    for (String index : names) {
      IndexName tree = new IndexName(file.schema(), file.table(), file.partition(), index);
      IndexId whole = new IndexId(table.schema(), table.name(), index);
      boolean holdsRows = index.equals(table.clustered());
      // A unique key that holds the rows is the primary key in all but name.
      Role role =
          holdsRows && !index.equals(IndexName.HIDDEN)
              ? Role.PRIMARY_KEY
              : holdsRows || table.keys().isUnique(index) ? Role.CONSTRAINT : Role.PLAIN;
      indexes.put(
          new IndexId(table.schema(), table.name(), ListedTable.shown(tree)),
          new IndexFacts(
              table.keys().of(index),
              List.of(),
              "",
              role,
              holdsRows,
              usage.of(table, index),
              table.isPartitioned() ? new Partition(whole, closed) : null,
              spare));
    }
  }

  /** A shared tablespace keeps no room for one table, and is noted as space outside the trees. */
  private long spareBytes(ListedTable table, IndexName file) throws SQLException {
    Tablespaces.Entry entry = dictionary.files().find(file);
    if (entry.ownFile()) {
      return dictionary.spareBytes(entry, table);
    }
    if (!outside.containsKey(entry.space())) {
      outside.put(
          entry.space(),
          shared(dictionary.files().space(entry), entry, dictionary.freeBytes(file)));
    }
    return 0;
  }

  private OutsideSpace shared(Tablespaces.Space space, Tablespaces.Entry entry, long freeBytes)
      throws SQLException {
    String move =
        Dialect.of(connection) == Dialect.MYSQL
            ? "ALTER TABLE with TABLESPACE = innodb_file_per_table gives a table a file of its own."
            : "With innodb_file_per_table on, a rebuild gives a table a file of its own.";
    String shrink =
        entry.space() != 0
            ? "Once all of its tables have left, the tablespace can be dropped."
            : "To get the disk space back, dump the server and load it into a new data directory"
                + (Dialect.of(connection) == Dialect.MYSQL
                    ? "."
                    : ", or from MariaDB 11.2 restart with autoshrink in innodb_data_file_path.");
    return new OutsideSpace(
        entry.space() == 0 ? "the system tablespace" : "the tablespace " + space.name(),
        freeBytes,
        "It has %s, of which %s are free for its tables to use again. No rebuild makes it smaller. %s %s"
            .formatted(Words.bytes(space.bytes()), Words.bytes(freeBytes), move, shrink));
  }

  private List<ForeignKey> foreignKeys(Set<ListedTable> chosen) throws SQLException {
    Set<List<String>> names =
        chosen.stream().map(table -> List.of(table.schema(), table.name())).collect(toSet());
    return ForeignKeys.all(connection).stream()
        .filter(
            key ->
                Stream.of(key.from(), key.to())
                    .anyMatch(end -> names.contains(List.of(end.schema(), end.table()))))
        .toList();
  }

  /** A right that is lacking, or a table that is locked or gone, costs only the one fact. */
  private static <T> T orElse(T unknown, LockedTables.Work<T> fact) throws SQLException {
    try {
      return fact.run();
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      return unknown;
    }
  }
}
