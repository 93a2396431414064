package org.leafbench.run.internal.cell;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.RuledEngine;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A database of a run, seen in one way whether or not it takes typed keys. */
public final class OpenDatabase {
  private final Database database;
  private int rankCapacity;

  OpenDatabase(Database database) {
    this.database = database;
  }

  /** Returns the database as it is under a rule, if its engine was given one. */
  public OpenDatabase under(@Nullable ChosenRule chosen) {
    return chosen == null
        ? this
        : new OpenDatabase(((RuledEngine.RuledDatabase) database).under(chosen));
  }

  TypedTree createTree(TypedKeys keys) throws SQLException {
    if (database instanceof TypedDatabase typed) {
      return typed.createTree(keys);
    }
    int capacity = rankCapacity();
    return new CountedTree(database.createTree(), capacity, keys);
  }

  Optional<EngineTwin> twin() throws SQLException {
    return database instanceof TypedDatabase typed
        ? Optional.of(typed.byteTwin())
        : database.twin(rankCapacity()).map(CountTwin::new);
  }

  /**
   * Returns the entries that a leaf holds: as measured for ranks, and else as their width allows.
   */
  OptionalInt capacity(TypedKeys keys) throws SQLException {
    return keys.design().isRank()
        ? OptionalInt.of(rankCapacity())
        : twin().orElseThrow().capacity(keys);
  }

  private synchronized int rankCapacity() throws SQLException {
    if (rankCapacity == 0) {
      rankCapacity = database.measureCapacity();
    }
    if (rankCapacity < SplitRule.MIN_CAPACITY) {
      throw new SQLException(
          "A leaf holds fewer than two rows of this size. Use a smaller --row-bytes.");
    }
    return rankCapacity;
  }
}
