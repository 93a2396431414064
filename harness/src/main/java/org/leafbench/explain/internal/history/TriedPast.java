package org.leafbench.explain.internal.history;

import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Past;
import org.leafbench.explain.internal.traffic.Writes;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * A past with deletes or updates, carried out in the twin. The entries that are gone cannot be
 * read, so they imitate the live ones.
 *
 * @param sample the keys, in the order that was imitated
 * @param pages the leaves and the empty pages that it leaves, scaled to the whole index
 */
public record TriedPast(Past past, Sample sample, double pages) {
  static TriedPast of(Past past, Sample whole) {
    if (whole.live() == 0) {
      return new TriedPast(past, whole, pages(whole.measured()));
    }
    Flow flow = past.flow();
    boolean loaded = past.shape() == Past.Shape.LOADED;
    boolean purged = past.shape() == Past.Shape.PURGED;
    double before = loaded ? 0 : (double) whole.live();
    double later =
        flow.isBalanced() && !purged
            ? Math.min((double) past.gone(), flow.entriesToSettle(whole.live()))
            : (double) past.gone();
    Sample sample = whole.thinnedFor(before + later);
    double wanted = (before + later) / sample.scale();
    int count = (int) Math.min(wanted, Thresholds.MOST_WRITES);
    int rows = sample.keys().size();
    Writes writes =
        new Writes(
            flow,
            sample.scale() * wanted / count,
            loaded ? new Writes.Start(rows, 0, false) : Writes.Start.EMPTY,
            count,
            purged ? Writes.Manner.PURGED_AT_THE_END : Writes.Manner.CONTINUOUS);
    TypedKeys keys = writes.keys(Landings.toImitate(sample.keys()));
    TwinTree tree = Sample.grow(sample.twin(), keys, loaded ? rows : 0, loaded ? rows : 0);
    Writes.Run run = writes.on(tree, keys);
    run.until(0);
    run.until(count);
    double scale = sample.scale() * (loaded ? 1 : wanted / count);
    // Pages that the engine hands back to its file no longer count for the index.
    Survey survey = tree.survey();
    boolean keepsFree =
        whole.reading().activity().vacuuming() != null || whole.measured().freePages() > 0;
    return new TriedPast(
        past, whole, scale * (keepsFree ? pages(survey) : (double) survey.leaves()));
  }

  public static double pages(Survey survey) {
    return (double) Math.max(1, survey.leaves() + survey.freePages());
  }

  /** Returns the factor, at least 1, by which it misses today's pages. */
  public double miss() {
    double ratio = pages / pages(sample.measured());
    return Math.max(ratio, 1 / ratio);
  }
}
