package org.leafbench.engine.internal.live;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** An index that a user already has, as {@code explain} needs it. No message may quote a key. */
public interface LiveIndex {
  /** How far the order in which rows are read can be taken for that of their inserts. */
  enum Trust {
    /** The user named it, or the engine keeps rows as they came. */
    LIKELY,
    /** Rows lie in the order of some key that says nothing of their age. */
    LOST
  }

  /**
   * What stands for the order of the inserts.
   *
   * @param words such as "the rows' physical order"
   */
  record InsertOrder(String words, Trust trust) {}

  /**
   * Whether rows have been deleted, or their keys updated, by some sign other than the index's
   * size.
   *
   * @param evidence the sign, as a sentence
   */
  record Deletes(boolean seen, String evidence) {}

  /**
   * Returns the columns as the twin sees them. A type that it does not know has a stand-in of the
   * same width. After the user's own come any that the entries carry along, such as a primary key.
   */
  KeyDesign design();

  /** Names the columns that the user has chosen as the key, which are the first of the design. */
  List<String> columns();

  /** Returns the twin with this index's own pages and settings. */
  ByteTwin twin();

  InsertOrder order();

  /** Returns nothing if there is no sign either way. It is asked after {@link #scan}. */
  Optional<Deletes> deletes() throws SQLException;

  /** Estimates the live rows cheaply, for an index whose survey does not count its entries. */
  long estimatedRows() throws SQLException;

  /**
   * Reads the live entries in the ranges, in the index's order.
   *
   * @return the live entries of the whole index, counted or closely estimated
   */
  long scan(Ranges ranges, ScannedKeys into) throws SQLException;

  Cures sql();

  /** Returns what the engine has to add to any advice, as sentences. */
  default String advice() {
    return "";
  }

  /** Returns what the user should know of how this index was read, as sentences. */
  default List<String> notes() {
    return List.of();
  }
}
