package org.leafbench.run;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.reports.PaperFigures;
import org.leafbench.run.internal.plan.Registry;
import org.leafbench.theory.PaperRow;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.RunLengths;

/** The experiments behind the paper's figures, and the figures behind its table. */
public final class Reproduction {
  /** The paper's leaves split on reaching B = 240 keys, so they hold at most one fewer. */
  public static final int PAPERS_CAPACITY = 239;

  private static final int LONGEST_BATCH_IN_LEAVES = 5;

  private Reproduction() {}

  /** Returns a planner that is set to the paper's experiments. Its options can be changed. */
  public static Planner experiments(int capacity) {
    return new Planner(Catalog.standard())
        .engines(Registry.SIMULATOR)
        .policies("even,deferred")
        .capacities(Integer.toString(capacity))
        .batches("1.." + longestBatch(capacity))
        .keys("200k")
        .trials("10")
        .checkpoints("1");
  }

  /** Returns every row of the table at every batch that it covers, with the rule's exact limit. */
  public static List<PaperFigures.Bound> bounds(int capacity) {
    return Arrays.stream(PaperRow.values())
        .flatMap(
            row ->
                IntStream.rangeClosed(1, longestBatch(capacity))
                    .filter(batch -> row.covers(capacity, batch))
                    .mapToObj(batch -> bound(row, capacity, batch)))
        .toList();
  }

  private static PaperFigures.Bound bound(PaperRow row, int capacity, int batch) {
    double limit = new Theory(row.rule(capacity, batch), RunLengths.fixed(batch)).limit().fill();
    return new PaperFigures.Bound(
        row.number(),
        row.range(),
        row.formula(),
        row.policy(),
        batch,
        row.bound(capacity, batch),
        limit);
  }

  private static int longestBatch(int capacity) {
    return LONGEST_BATCH_IN_LEAVES * (capacity + 1);
  }
}
