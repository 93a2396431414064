package org.leafbench.engine.internal.live;

import java.sql.SQLException;
import java.util.List;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** An index that a user already has, as {@code explain} needs it. No message may quote a key. */
public interface LiveIndex {
  /**
   * Returns the columns as the twin sees them. A type that it does not know has a stand-in of the
   * same width. After the user's own come any that the entries carry along, such as a primary key.
   */
  KeyDesign design();

  /** Names the columns that the user has chosen as the key, which are the first of the design. */
  List<String> columns();

  /** Tells whether it holds only the rows that meet a condition. */
  default boolean isPartial() {
    return false;
  }

  /** Tells whether it is the table's own tree, whose entries an update changes where they lie. */
  default boolean holdsRows() {
    return false;
  }

  /** Returns the twin with this index's own pages and settings. */
  ByteTwin twin();

  /** Estimates the live rows cheaply, for an index whose survey does not count its entries. */
  long estimatedRows() throws SQLException;

  /**
   * Reads the live entries in the ranges, in the index's order, each with its position under every
   * one of the {@link #orders}. Ties go by the primary key, or by what else identifies a row.
   *
   * @return the live entries of the whole index, counted or closely estimated
   */
  long scan(Ranges ranges, ScannedKeys into) throws SQLException;

  /** Lists what may say when each entry came: at least one source. It is asked after the scan. */
  List<OrderSource> orders();

  /** Returns what the engine knows of the table's writes. It is asked after the scan. */
  Activity activity() throws SQLException;

  /**
   * Tells whether the {@link #activity}'s counters count each entry that comes and goes. If so, it
   * may be asked without a scan, and {@link #estimatedRows} is a count.
   */
  default boolean countsEveryEntry() {
    return false;
  }

  CacheAndLog cacheAndLog() throws SQLException;

  Identity identity();

  Cures cures();

  /** Returns what the engine has to add to any advice, as sentences. */
  default String advice() {
    return "";
  }

  /** Returns what the user should know of how this index was read, as sentences. */
  default List<String> notes() {
    return List.of();
  }
}
