package org.leafbench.engine.postgres.internal.scratch;

import java.sql.SQLException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.Keys;

/** A scratch table whose writes are read from the log, and whose reads are counted on a copy. */
final class MeteredTable implements TypedTree {
  private final PostgresTable table;
  private final int writers;
  private @Nullable LoggedWrites writes;
  private @Nullable TemporaryCopy copy;

  /** Takes over a table that has been made. */
  MeteredTable(PostgresTable table, int writers) {
    this.table = table;
    this.writers = writers;
  }

  void countWrites(LoggedWrites logged) {
    writes = logged;
  }

  void countReads(TemporaryCopy temporary) {
    copy = temporary;
  }

  @Override
  public void insert(Keys order, int from, int to) throws SQLException {
    onBoth(each -> each.insert(order, from, to));
  }

  @Override
  public void delete(int from, int to) throws SQLException {
    onBoth(each -> each.delete(from, to));
  }

  @Override
  public void vacuum() throws SQLException {
    onBoth(PostgresTable::vacuum);
  }

  private void onBoth(TemporaryCopy.Work work) throws SQLException {
    work.doOn(table);
    if (copy != null) {
      copy.apply(work);
    }
    if (writes != null) {
      writes.keepUp();
    }
  }

  @Override
  public void checkpoint() throws SQLException {
    if (writes != null) {
      writes.checkpoint();
    }
  }

  @Override
  public Cost cost() throws SQLException {
    Cost cost = writes == null ? Cost.NONE : writes.cost();
    if (copy == null) {
      return cost;
    }
    cost = new Cost(cost.pageWrites(), copy.reads(), cost.logBytes(), cost.notes());
    return writers == 1
        ? cost
        : cost.withNote("The reads are those of one session, in which the writers took turns.");
  }

  @Override
  public Survey survey() throws SQLException {
    return table.survey();
  }

  @Override
  public OptionalLong lockWaits() {
    return table.lockWaits();
  }

  @Override
  public void close() throws SQLException {
    try (table) {
      if (copy != null) {
        copy.close();
      }
    }
  }
}
