package org.leafbench.engine.internal;

import java.sql.SQLException;
import java.util.Optional;
import org.leafbench.engine.Database;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A database that has only the released interface: it takes ranks, and counts keys, not bytes. */
final class RankDatabase extends OpenDatabase {
  private final Database ranks;
  private final String whyNoCost;

  RankDatabase(Database ranks, String whyNoCost) {
    super(ranks);
    this.ranks = ranks;
    this.whyNoCost = whyNoCost;
  }

  @Override
  public TypedTree createTree(TypedKeys keys, Metering metering) throws SQLException {
    int capacity = rankCapacity();
    return new CountedTree(ranks.createTree(), capacity, keys);
  }

  @Override
  public Optional<EngineTwin> twin() throws SQLException {
    return ranks.twin(rankCapacity()).map(twin -> new CountTwin(twin, whyNoCost));
  }
}
