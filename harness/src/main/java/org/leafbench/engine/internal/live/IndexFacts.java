package org.leafbench.engine.internal.live;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the catalog says of one B-tree. An engine only reports; {@code explain} draws the
 * conclusions.
 *
 * @param key the columns that were chosen as the key; none for a table that is kept by rowid
 * @param included further columns that were named in its definition, as with {@code INCLUDE}
 * @param condition that of a partial index, or empty
 * @param holdsRows whether it is the table's own tree. If that has a key, the table's other indexes
 *     carry it in each entry.
 * @param usage null where the engine does not count it
 * @param partition null unless it is one part of a partitioned index
 * @param spareBytes the free space that any file of its file's shape keeps as room to grow. A
 *     rebuild may take it off, but the next inserts bring it back.
 */
public record IndexFacts(
    List<Part> key,
    List<String> included,
    String condition,
    Role role,
    boolean holdsRows,
    @Nullable Usage usage,
    @Nullable Partition partition,
    long spareBytes) {

  /** Stands for an index of which the catalog said nothing. */
  public static final IndexFacts UNKNOWN =
      new IndexFacts(List.of(), List.of(), "", Role.CONSTRAINT, false, null, null, 0);

  /** What would be lost with the index, besides speed. */
  public enum Role {
    PLAIN,
    /** It is unique, or the engine needs it for some other rule, or for replication. */
    CONSTRAINT,
    PRIMARY_KEY
  }

  /**
   * One column of a key.
   *
   * @param column its bare name, as a foreign key has it, or the text of an expression
   * @param order all else that decides which searches it serves, such as its direction, collation,
   *     operator class and prefix. It is only compared with that of another part.
   * @param text whether its values are characters
   */
  public record Part(String column, String order, boolean nullable, boolean text) {}

  /**
   * How often queries have used an index.
   *
   * @param scans those scans, or the rows that they read. Only whether there were any matters.
   * @param span how long the counter has run at least, if that is known
   */
  public record Usage(long scans, @Nullable Duration span) {}

  /**
   * An index's place in a partitioned one.
   *
   * @param whole the index as it was defined, on the topmost table
   * @param closed whether no more writes will come, by the same rule as {@link Activity#closed}
   */
  public record Partition(IndexId whole, boolean closed) {}

  public List<String> columns() {
    return key.stream().map(Part::column).toList();
  }
}
