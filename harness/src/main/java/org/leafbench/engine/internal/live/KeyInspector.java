package org.leafbench.engine.internal.live;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.h2.index.Index;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;

/** An inspector that can also read an index's definition and keys, under the same rules. */
public interface KeyInspector extends Inspector {
  /** The SQL state of a failure to open a file that its application has locked. */
  String IN_USE = "55006";

  /**
   * Returns the inspector if it reads keys. One engine may do so on a server, but not in a file.
   */
  static Optional<KeyInspector> of(Inspector inspector) {
    return inspector instanceof KeyInspector keys ? Optional.of(keys) : Optional.empty();
  }

  /**
   * Reads the definition of one of its indexes, after {@link #prepare}.
   *
   * @param orderBy the column that gives the order of the inserts, if the user named one
   * @throws org.leafbench.workloads.BadInputException with the reason, if the twin cannot stand for
   *     this index, or the column will not do
   */
  LiveIndex describe(Index index, @Nullable String orderBy) throws SQLException;

  /**
   * Hears, before anything is read, that the user gave {@code --timeout}. Otherwise a shorter limit
   * that the server sets on this user's statements stays in force.
   */
  default void overrideServerTimeout() {}

  /** Reads what lies around some of its indexes, after {@link #prepare}. */
  Surroundings surroundings(List<Index> chosen) throws SQLException;

  /** Stops the query that is running on a server. It is called from another thread. */
  default void cancel() {}
}
