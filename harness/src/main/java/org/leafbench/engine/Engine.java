package org.leafbench.engine;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.leafbench.workloads.BadInputException;

/** A kind of database, found with {@link java.util.ServiceLoader}. */
public interface Engine {
  /** The flags that only some engines can use. */
  enum Flag {
    CAPACITY,
    ROW_BYTES,
    /** The engine is a server, which a run needs the address of. */
    URL,
    /** Several threads may insert into one tree at once. */
    WRITERS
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

  /** Returns how the JDBC URLs of this engine begin, if it takes any. */
  default Optional<String> urlPrefix() {
    return Optional.empty();
  }

  /** Opens a database that already exists, in a way that cannot change it. */
  default Inspector inspect(JdbcUrl url) throws SQLException {
    throw new BadInputException("The engine " + name() + " cannot inspect a database.");
  }

  /**
   * Returns the twin of a server that cannot be asked: at the given capacity, or else at that of
   * its usual pages if the settings leave no doubt of it.
   */
  default Optional<Database.Twin> twinOffline(Settings settings, OptionalInt capacity) {
    return Optional.empty();
  }
}
