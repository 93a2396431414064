package org.leafbench.run.internal.cell;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.SpaceUse;
import org.leafbench.run.internal.load.GrownTree;
import org.leafbench.run.internal.load.TreeSnapshot;

/**
 * Adds up a cell's trees of one kind, measured or simulated. Leaves are averaged, not fills,
 * because that is what theory predicts.
 */
final class TreeSum {
  private final OptionalInt capacity;
  private final long[] checkpoints;
  private final double[] leavesPerHeld;

  /** The sums of the trees at each checkpoint. */
  private final TreeSnapshot[] snapshots;

  private final CostSum cost = new CostSum();
  private double fullLeaves;
  private long indexBytes;
  private long deadEntries;
  private long merges;
  private long freed;
  private int trees;

  TreeSum(OptionalInt capacity, long[] checkpoints) {
    this.capacity = capacity;
    this.checkpoints = checkpoints;
    this.leavesPerHeld = new double[checkpoints.length];
    this.snapshots = new TreeSnapshot[checkpoints.length];
    Arrays.fill(snapshots, new TreeSnapshot(0, 0, 0));
  }

  void add(GrownTree tree) {
    for (int i = 0; i < snapshots.length; i++) {
      TreeSnapshot snapshot = tree.snapshots().get(i);
      // An empty tree makes this infinite, and so the fill 0.
      leavesPerHeld[i] += 1 / (snapshot.held() / (double) Math.max(1, snapshot.leaves()));
      snapshots[i] = snapshots[i].plus(snapshot);
    }
    Survey pages = tree.pages();
    if (pages != null) {
      fullLeaves += requireNonNullElse(pages.fill(), 0.0) * (double) pages.leaves();
      indexBytes += requireNonNull(pages.indexBytes());
    }
    deadEntries += tree.deadEntries();
    merges += tree.removals().merges();
    freed += tree.removals().freed();
    cost.add(tree.cost());
    trees++;
  }

  CostSum cost() {
    return cost;
  }

  int trees() {
    return trees;
  }

  double meanLeaves() {
    return mean(last().leaves());
  }

  double fill() {
    return last().held() / trees / Math.max(1, meanLeaves()) / capacity.orElse(1);
  }

  @Nullable Double fillAt(int checkpoint) {
    return trees == 0 ? null : trees / leavesPerHeld[checkpoint] / capacity.orElse(1);
  }

  @Nullable Double byteFill() {
    if (capacity.isEmpty()) {
      return (last().held() + last().dead()) / trees / Math.max(1, meanLeaves());
    }
    return indexBytes == 0 ? null : fullLeaves / trees / Math.max(1, meanLeaves());
  }

  @Nullable Double meanBytes() {
    return indexBytes == 0 ? null : mean(indexBytes);
  }

  @Nullable Double bytesPerRow() {
    return indexBytes == 0 || liveKeys() == 0 ? null : mean(indexBytes) / liveKeys();
  }

  /** Adds what is live, dead and free. */
  Result addSpace(Result result) {
    boolean churned = result.has(Columns.CHURN);
    return result
        .with(Columns.LIVE_KEYS, liveKeys())
        .with(Columns.DEAD_ENTRIES, mean(deadEntries))
        .with(Columns.FREE_PAGES, mean(last().freePages()))
        .with(Columns.DELETES, churned ? mean(last().deletes()) : null)
        .with(
            Columns.SPACE,
            churned ? IntStream.range(0, snapshots.length).mapToObj(this::spaceAt).toList() : null);
  }

  /**
   * Adds the splits and merges of simulated trees under deletes. Each leaf after the first came
   * from a split.
   */
  Result addEvents(Result result) {
    if (trees == 0 || !result.has(Columns.CHURN)) {
      return result;
    }
    double operations = (double) keys() + mean(last().deletes());
    return result
        .with(Columns.SIMULATED_MERGES, mean(merges))
        .with(Columns.SIMULATED_FREED_LEAVES, mean(freed))
        .with(Columns.SPLITS_PER_OPERATION, (meanLeaves() - 1 + mean(merges + freed)) / operations)
        .with(Columns.MERGES_PER_OPERATION, mean(merges) / operations);
  }

  private SpaceUse spaceAt(int checkpoint) {
    TreeSnapshot sum = snapshots[checkpoint];
    double live = sum.held() / trees / capacity.orElse(1);
    double dead = sum.dead() / trees / capacity.orElse(1);
    return new SpaceUse(
        checkpoints[checkpoint] + Math.round(mean(sum.deletes())),
        live,
        dead,
        Math.max(0, mean(sum.leaves()) - live - dead),
        mean(sum.freePages()));
  }

  private double liveKeys() {
    return (double) keys() - mean(last().deletes());
  }

  private long keys() {
    return checkpoints[checkpoints.length - 1];
  }

  private TreeSnapshot last() {
    return snapshots[snapshots.length - 1];
  }

  private double mean(long sum) {
    return (double) sum / trees;
  }
}
