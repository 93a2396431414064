package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

/** An index's keys, or some ranges of them, in one order in which they may have come. */
public record Sample(Reading reading, InsertOrder order, Ranges ranges, ScannedKeys.Rows rows) {
  /** The rows of one simulated transaction. */
  public static final int COMMIT_KEYS = 1000;

  public Sample withOrder(InsertOrder other) {
    return new Sample(reading, other, ranges, rows);
  }

  /** Returns so few ranges of the keys that so many writes to the whole index are quick to try. */
  public Sample thinnedFor(double writes) {
    return thinned(writes, Thresholds.FEWEST_PAGES, length -> new BitSet());
  }

  /**
   * Returns so few keys that a cure is quick to try, and its gain is within the twin's error. A
   * range would cut into a run that is longer than itself, and mistake that run's share of the
   * inserts. So such runs are thinned in time, by whole transactions, and only the other keys by
   * ranges.
   *
   * @param inLongerRuns gives the rows that are in runs of over so many
   */
  public Sample thinnedToSketch(IntFunction<BitSet> inLongerRuns) {
    return thinned(
        (1 + Thresholds.HORIZON) * (double) live(), Thresholds.SKETCHED_PAGES, inLongerRuns);
  }

  private Sample thinned(double writes, double fewestPages, IntFunction<BitSet> inLongerRuns) {
    int size = keys().size();
    double pages = (double) (measured().leaves() + measured().freePages()) / scale();
    double least = Math.max(fewestPages / pages, Thresholds.FEWEST_KEYS / size);
    double share = Math.max(Thresholds.USUAL_WRITES * scale() / writes, least);
    if (!(share < Thresholds.WORTH_THINNING)) {
      return this;
    }
    Ranges fewer = Ranges.of(Math.scalb(1.0, Math.getExponent(share * 1.5)));
    BitSet inRuns = inLongerRuns.apply((int) (fewer.to(0) * size));
    BitSet chosen = inRanges(fewer, inRuns);
    int every = (int) Math.round(1 / fewer.share());
    inRuns.stream().filter(row -> (size - 1 - row) / COMMIT_KEYS % every == 0).forEach(chosen::set);
    int[] kept = chosen.stream().toArray();
    return new Sample(reading, order, Ranges.of(ranges.share() * fewer.share()), rows.select(kept));
  }

  /** Returns the rows in some ranges of the keys, as if some other rows were not there. */
  private BitSet inRanges(Ranges some, BitSet leftOut) {
    int[] byRank =
        IntStream.range(0, keys().size())
            .map(keys()::row)
            .filter(row -> !leftOut.get(row))
            .toArray();
    BitSet inside = new BitSet(keys().size());
    for (int range = 0; range < some.count(); range++) {
      Arrays.stream(
              byRank,
              (int) Math.round(some.from(range) * byRank.length),
              (int) Math.round(some.to(range) * byRank.length))
          .forEach(inside::set);
    }
    return inside;
  }

  public LiveIndex index() {
    return reading.index();
  }

  public Survey measured() {
    return reading.measured();
  }

  public long live() {
    return reading.live();
  }

  public long dead() {
    return reading.dead();
  }

  public TypedKeys keys() {
    return rows.keys();
  }

  public ByteTwin twin() {
    return index().twin();
  }

  public boolean isWhole() {
    return ranges.equals(Ranges.ALL);
  }

  /** Returns the rows of the index for each one that was read. */
  public double scale() {
    return live() == 0 ? 1 : (double) live() / keys().size();
  }

  /** Returns the measured fill, less what the dead entries take. */
  public double liveFill() {
    return requireNonNullElse(measured().fill(), 0.0)
        * ((double) live() / (double) Math.max(1, live() + dead()));
  }

  public long indexBytes() {
    return requireNonNullElse(measured().indexBytes(), measured().bytes());
  }

  public boolean isOrderLost() {
    return !order.trusted();
  }

  /** Returns the twin's tree of the first rows: some built in one go, and the rest inserted. */
  public static TwinTree grow(ByteTwin twin, TypedKeys keys, int built, int rows) {
    return grow(twin.createTree(keys), keys, built, rows);
  }

  /** Does the same with an empty tree that was made for these keys. */
  public static TwinTree grow(TwinTree tree, TypedKeys keys, int built, int rows) {
    if (built > 0) {
      tree.build(built);
    }
    for (int from = built; from < rows; from += COMMIT_KEYS) {
      tree.insert(keys.order(), from, Math.min(rows, from + COMMIT_KEYS));
    }
    return tree;
  }
}
