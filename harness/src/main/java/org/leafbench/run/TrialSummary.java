package org.leafbench.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Checkpoint;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.Trial;

/** Adds up the trials of one cell. */
final class TrialSummary {

  private final long keys;
  private final int capacity;
  private final long[] checkpoints;
  private final List<Trial> trials = new ArrayList<>();
  private final SortedMap<Integer, Long> histogram = new TreeMap<>();
  private final Sum measured;
  private final Sum simulated;
  private @Nullable List<Integer> strip;
  private @Nullable List<Integer> simulatedStrip;
  private double timeAveragedFills;
  private boolean identical = true;
  private boolean ordered = true;

  TrialSummary(long keys, int capacity, long[] checkpoints) {
    this.keys = keys;
    this.capacity = capacity;
    this.checkpoints = checkpoints;
    this.measured = new Sum();
    this.simulated = new Sum();
  }

  void addMeasured(long seed, GrownTree real, @Nullable GrownTree twin) {
    if (trials.isEmpty()) {
      strip = real.survey().strip();
    }
    measured.add(real);
    if (twin != null) {
      simulated.add(twin);
      ordered &= real.leafSizes().length > 0;
      identical &= Arrays.equals(real.leafSizes(), twin.leafSizes());
    }
    add(seed, real, twin);
  }

  void addSimulated(long seed, GrownTree tree) {
    simulated.add(tree);
    timeAveragedFills += requireNonNull(tree.timeAveragedFill());
    add(seed, tree, tree);
  }

  private void add(long seed, GrownTree tree, @Nullable GrownTree twin) {
    if (trials.isEmpty() && twin != null) {
      simulatedStrip = twin.survey().strip();
    }
    Double twinFill = twin == null ? null : fill((double) twin.leaves());
    trials.add(
        new Trial(seed, tree.leaves(), fill((double) tree.leaves()), twinFill, tree.nanos() / 1e9));
    tree.survey()
        .leavesByEntries()
        .forEach((size, leaves) -> histogram.merge(size, leaves, Long::sum));
  }

  /** Adds the trials so far to a result. There must be at least one. */
  Result addTo(Result result) {
    int count = trials.size();
    boolean real = measured.trees > 0;
    DoubleSummaryStatistics fills = trials.stream().mapToDouble(Trial::fill).summaryStatistics();
    double leaves = trials.stream().mapToLong(Trial::leaves).average().orElseThrow();
    double seconds = trials.stream().mapToDouble(Trial::seconds).sum();
    double rate = (double) keys * count / seconds;
    // The rate is keys over the mean time, so it has that mean's relative error.
    Double secondsError = standardError(Trial::seconds);
    SortedMap<Integer, Double> meanHistogram = new TreeMap<>();
    histogram.forEach((size, total) -> meanHistogram.put(size, (double) total / count));
    return result
        .with(Columns.TRIALS, (long) count)
        .with(Columns.SOURCE, real ? Columns.MEASURED : Columns.SIMULATED)
        .with(Columns.LEAVES, leaves)
        .with(Columns.FILL, fill(leaves))
        .with(Columns.FILL_MIN, fills.getMin())
        .with(Columns.FILL_MAX, fills.getMax())
        .with(Columns.FILL_STDERR, standardError(Trial::fill))
        .with(
            Columns.SIMULATED_FILL,
            simulated.trees == 0 ? null : fill((double) simulated.leaves / count))
        .with(Columns.KEYS_PER_SECOND, seconds > 0 ? Math.rint(rate) : null)
        .with(
            Columns.KEYS_PER_SECOND_STDERR,
            seconds > 0 && secondsError != null
                ? Math.rint(rate * secondsError * count / seconds)
                : null)
        .with(Columns.TWIN_IDENTICAL, (real && ordered && simulated.trees > 0) ? identical : null)
        .with(Columns.TIME_AVERAGED_FILL, real ? null : timeAveragedFills / count)
        .with(Columns.TRIAL_RESULTS, List.copyOf(trials))
        .with(Columns.HISTOGRAM, meanHistogram)
        .with(Columns.LEAF_STRIP, strip)
        .with(Columns.SIMULATED_LEAF_STRIP, simulatedStrip);
  }

  List<Checkpoint> growth(Prediction prediction) {
    return IntStream.range(0, checkpoints.length)
        .mapToObj(
            i ->
                new Checkpoint(
                    checkpoints[i], measured.fillAt(i), simulated.fillAt(i), prediction.fillAt(i)))
        .toList();
  }

  private @Nullable Double standardError(ToDoubleFunction<Trial> figure) {
    double[] values = trials.stream().mapToDouble(figure).toArray();
    return values.length < 2 ? null : Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private double fill(double leaves) {
    return (double) keys / leaves / capacity;
  }

  /** Trees of one kind. Leaves are averaged, not fills, because that is what theory predicts. */
  private final class Sum {
    private final double[] leavesPerKey = new double[checkpoints.length];
    private long leaves;
    private int trees;

    void add(GrownTree tree) {
      Arrays.setAll(leavesPerKey, i -> leavesPerKey[i] + 1 / tree.keysPerLeaf()[i]);
      leaves += tree.leaves();
      trees++;
    }

    @Nullable Double fillAt(int checkpoint) {
      return trees == 0 ? null : trees / leavesPerKey[checkpoint] / capacity;
    }
  }
}
