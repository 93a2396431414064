package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalInt;
import org.leafbench.engine.Database;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A database of a run, seen in one way whether or not it takes typed keys. */
public abstract class OpenDatabase implements AutoCloseable {
  private final Database database;
  private int rankCapacity;

  OpenDatabase(Database database) {
    this.database = database;
  }

  /** Makes an empty index for these keys. */
  public abstract TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException;

  /** Refuses to measure what the user lacks a right or a setting for. It makes no table. */
  public void checkMetering(Metering metering) throws SQLException {}

  public abstract Optional<EngineTwin> twin() throws SQLException;

  /** Returns the database of a {@link RuledEngine} under a rule. The view needs no closing. */
  public OpenDatabase under(ChosenRule rule) {
    throw new IllegalStateException("This engine takes no rule, but was given " + rule.policy());
  }

  public String version() throws SQLException {
    return database.version();
  }

  /** Returns the entries that a leaf holds: measured for ranks, and otherwise by their width. */
  public OptionalInt capacity(TypedKeys keys) throws SQLException {
    return keys.design().isRank()
        ? OptionalInt.of(rankCapacity())
        : twin().orElseThrow().capacity(keys);
  }

  synchronized int rankCapacity() throws SQLException {
    if (rankCapacity == 0) {
      rankCapacity = database.measureCapacity();
    }
    if (rankCapacity < SplitRule.MIN_CAPACITY) {
      throw new SQLException(
          "A leaf holds fewer than two rows of this size. Use a smaller --row-bytes.");
    }
    return rankCapacity;
  }

  @Override
  public void close() throws SQLException {
    database.close();
  }

  /** The database of a {@link TypedEngine}. */
  static class Typed extends OpenDatabase {
    private final TypedDatabase typed;

    Typed(TypedDatabase typed) {
      super(typed);
      this.typed = typed;
    }

    @Override
    public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
      return typed.createTree(keys, metering);
    }

    @Override
    public void checkMetering(Metering metering) throws SQLException {
      typed.checkMetering(metering);
    }

    @Override
    public Optional<EngineTwin> twin() {
      return Optional.of(typed.byteTwin());
    }
  }
}
