package org.leafbench.policy;

import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;

/**
 * PostgreSQL's nbtree on unique keys of one column ({@code _bt_findsplitloc}): even splits, except
 * that the rightmost leaf keeps {@code fillFactor} percent, for the sake of ascending keys.
 *
 * <p>The rightmost leaf has no high key, and so holds one key more than the capacity.
 */
public record Postgres(int capacity, int fillFactor) implements NeighbourRule, RightmostRule {
  public static final int DEFAULT_FILL_FACTOR = 90;

  /** A BIGINT index tuple with its line pointer. */
  private static final int ITEM_BYTES = 20;

  /** What a split sets aside in case the new high key needs a heap TID. */
  private static final int TID_BYTES = 8;

  /** What whole items leave over of the 8,152 usable bytes of a page. */
  private static final int SPARE_BYTES = 12;

  public Postgres {
    SplitRule.checkCapacity(capacity);
  }

  /** Reads the option that the policy and the engine share. */
  public static int fillFactorOf(Choice choice) {
    String given = choice.options("fillfactor").get("fillfactor");
    return given == null ? DEFAULT_FILL_FACTOR : (int) Counts.parse("fillfactor", given, 10, 100);
  }

  @Override
  public Even inner() {
    return new Even(capacity);
  }

  /** Returns the cut at which the free space of the two sides is as the fill factor weighs it. */
  @Override
  public int rightmostCut() {
    double share = fillFactor / 100.0;
    int room = (capacity + 1) * ITEM_BYTES + SPARE_BYTES;
    double leftRoom = room - ITEM_BYTES - TID_BYTES;
    double excess = (capacity + 2) * ITEM_BYTES - room;
    long left = Math.round((share * leftRoom + (1 - share) * excess) / ITEM_BYTES);
    return (int) Math.max(1, Math.min(capacity, left));
  }

  @Override
  public void settle(Site site) {
    RightmostRule.settle(this, site);
  }
}
