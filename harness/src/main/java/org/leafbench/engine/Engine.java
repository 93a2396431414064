package org.leafbench.engine;

import java.sql.SQLException;
import java.util.Set;

/** A kind of database, found with {@link java.util.ServiceLoader}. */
public interface Engine {
  /** The flags that only some engines can use. */
  enum Flag {
    CAPACITY,
    ROW_BYTES
  }

  /** Returns the name that {@code --engine} takes, in lower case. */
  String name();

  /** Returns the flags that apply to this engine. */
  Set<Flag> flags();

  /**
   * Refuses settings that cannot work, without starting or contacting anything.
   *
   * @throws BadInputException with the cause and the cure
   */
  default void check(Settings settings) {
    settings.choice().options();
  }

  /** Estimates the heap that one stored key takes, if the database lives in this process. */
  default long heapPerKey(Settings settings) {
    return 0;
  }

  /** Starts or connects to the database, once for all the cells of a run. */
  Database open(Settings settings) throws SQLException;
}
