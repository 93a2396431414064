package org.leafbench.run.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.simulator.Sampler;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.simulator.internal.cost.Cost;

/**
 * One tree after all its keys went in.
 *
 * @param snapshots the tree at each checkpoint
 * @param survey its leaves: by count if there is a capacity, and otherwise by bytes
 * @param pages its leaves by bytes, if those are known
 * @param leafSizes every leaf in key order; empty if the order is not known
 * @param timeAveragedFill only known in the simulator, which sees the tree after every batch
 * @param removals only known in the simulator and in a twin
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
public record GrownTree(
    List<TreeSnapshot> snapshots,
    Survey survey,
    @Nullable Survey pages,
    int[] leafSizes,
    long nanos,
    @Nullable Double timeAveragedFill,
    Removals removals,
    Cost cost) {
  /** Small enough for a run to stop soon when it is told to. */
  private static final long STRIDE = 1 << 24;

  /** Grows a tree of sampled batches, and tells {@code progress} of the keys as they go in. */
  public static GrownTree sample(
      Sampler sampler, int capacity, long[] checkpoints, LongConsumer progress) {
    long start = System.nanoTime();
    List<TreeSnapshot> snapshots =
        grow(
            sampler::growTo,
            sampler::keys,
            () -> new TreeSnapshot(sampler.leaves(), sampler.keys(), 0),
            checkpoints,
            progress);
    long nanos = System.nanoTime() - start;
    Survey survey = new Survey("simulator");
    long[] leaves = sampler.histogram();
    for (int size = 0; size < leaves.length; size++) {
      survey.add(leaves[size], size, (double) size / capacity, 0);
    }
    return new GrownTree(
        snapshots,
        survey,
        null,
        new int[0],
        nanos,
        sampler.timeAveragedFill(),
        Removals.NONE,
        Cost.NONE);
  }

  /** Does the same with real keys. */
  public static GrownTree replay(
      RuleTree tree, int capacity, long[] checkpoints, LongConsumer progress) {
    long start = System.nanoTime();
    List<TreeSnapshot> snapshots =
        grow(
            tree::growTo,
            tree::inserted,
            () ->
                new TreeSnapshot(
                    tree.leaves().count(), tree.inserted() - tree.deleted(), tree.deleted()),
            checkpoints,
            progress);
    long nanos = System.nanoTime() - start;
    Survey survey = new Survey("simulator");
    int[] leafSizes = tree.leaves().sizes();
    survey.addAll(leafSizes, capacity, true);
    return new GrownTree(
        snapshots,
        survey,
        null,
        leafSizes,
        nanos,
        tree.timeAveragedFill(),
        tree.removals(),
        tree.cost());
  }

  private static List<TreeSnapshot> grow(
      LongConsumer growTo,
      LongSupplier inserted,
      Supplier<TreeSnapshot> snapshot,
      long[] checkpoints,
      LongConsumer progress) {
    List<TreeSnapshot> snapshots = new ArrayList<>();
    for (long checkpoint : checkpoints) {
      while (inserted.getAsLong() < checkpoint) {
        long before = inserted.getAsLong();
        growTo.accept(Math.min(checkpoint, before + STRIDE));
        progress.accept(inserted.getAsLong() - before);
      }
      snapshots.add(snapshot.get());
    }
    return snapshots;
  }

  /** Describes a tree from the listing of its leaves. */
  public static GrownTree of(
      List<TreeSnapshot> snapshots,
      Survey listing,
      OptionalInt capacity,
      boolean inKeyOrder,
      long nanos,
      Removals removals,
      Cost cost) {
    Survey survey = listing;
    if (capacity.isPresent()) {
      survey = new Survey(listing.method());
      survey.addAll(listing.leafSizes(), capacity.getAsInt(), inKeyOrder);
    }
    return new GrownTree(
        snapshots,
        survey,
        listing.indexBytes() == null ? null : listing,
        inKeyOrder ? listing.leafSizes() : new int[0],
        nanos,
        null,
        removals,
        cost);
  }

  public TreeSnapshot last() {
    return snapshots.get(snapshots.size() - 1);
  }

  public long deadEntries() {
    return pages == null ? 0 : Objects.requireNonNullElse(pages.deadEntries(), 0L);
  }

  public long leaves() {
    return survey.leaves();
  }
}
