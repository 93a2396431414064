package org.leafbench.engine.internal;

import java.sql.SQLException;
import org.leafbench.engine.Database;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** An open database whose scratch tables can have any key. */
public interface TypedDatabase extends Database {
  /** Makes an empty index for these keys, which {@link ByteTwin#sort} has accepted. */
  TypedTree createTree(TypedKeys keys) throws SQLException;

  /** Makes one that also measures its {@link TypedTree#cost}, from the engine's counters or log. */
  default TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    return createTree(keys);
  }

  /** Refuses, before any table is made, to measure what the user lacks a right or a setting for. */
  default void checkMetering(Metering metering) throws SQLException {}

  @Override
  default Tree createTree() throws SQLException {
    return createTree(TypedKeys.ANY_RANKS);
  }

  /** Returns the twin of this very database, with its page size and its version's habits. */
  ByteTwin byteTwin();
}
