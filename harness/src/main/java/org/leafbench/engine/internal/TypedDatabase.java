package org.leafbench.engine.internal;

import java.sql.SQLException;
import org.leafbench.engine.Database;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.workloads.internal.key.TypedKeys;

/** An open database whose scratch tables can have any key. */
public interface TypedDatabase extends Database {
  /** Makes an empty index for these keys, which {@link ByteTwin#sort} has accepted. */
  TypedTree createTree(TypedKeys keys) throws SQLException;

  @Override
  default Tree createTree() throws SQLException {
    return createTree(TypedKeys.ANY_RANKS);
  }

  /** Returns the twin of this very database, with its page size and its version's habits. */
  ByteTwin byteTwin();
}
