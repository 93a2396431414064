package org.leafbench.engine.internal.live;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What lies around some indexes. It comes from the catalog, the counters and the sizes of files,
 * and takes no page of a table or an index to find out.
 *
 * @param indexes the valid B-trees of their tables, chosen or not
 * @param foreignKeys those that begin or end in their tables
 * @param databaseBytes the size of the whole database, without its log; 0 if that is not known
 * @param cacheBytes as in {@link CacheAndLog}; 0 if that is not known
 * @param rebuildsTogether whether a survey's statement rebuilds a whole table or file
 */
public record Surroundings(
    Map<IndexId, IndexFacts> indexes,
    List<ForeignKey> foreignKeys,
    long databaseBytes,
    long cacheBytes,
    boolean rebuildsTogether,
    List<OutsideSpace> outside) {

  public static final Surroundings UNKNOWN =
      new Surroundings(Map.of(), List.of(), 0, 0, false, List.of());

  /** Some columns of a table, by their bare names. */
  public record TableColumns(String schema, String table, List<String> columns) {}

  /**
   * A foreign key. One on a partitioned table is given for each partition too.
   *
   * @param name empty if it has none
   */
  public record ForeignKey(String name, TableColumns from, TableColumns to) {}

  /**
   * Space that no tree holds, and that rebuilding an index does not give back.
   *
   * @param name what it is, such as "app.db-wal"
   * @param sentences why it is there, and what would free it
   */
  public record OutsideSpace(String name, long bytes, String sentences) {}

  /** Returns the other B-trees of an index's table. */
  public Stream<Map.Entry<IndexId, IndexFacts>> beside(IndexId index) {
    return indexes.entrySet().stream()
        .filter(other -> other.getKey().isOn(index.schema(), index.table()))
        .filter(other -> !other.getKey().equals(index));
  }

  public IndexFacts of(IndexId index) {
    return indexes.getOrDefault(index, IndexFacts.UNKNOWN);
  }
}
