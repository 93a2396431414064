package org.leafbench.run.internal.cell;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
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
import org.leafbench.run.internal.load.GrownTree;

/** Adds up the trials of one cell. */
final class TrialSummary {

  private final long keys;
  private final OptionalInt capacity;
  private final long[] checkpoints;
  private final List<Trial> trials = new ArrayList<>();
  private final SortedMap<Integer, Long> histogram = new TreeMap<>();
  private final TreeSum measured;
  private final TreeSum simulated;
  private @Nullable List<Integer> strip;
  private @Nullable List<Integer> simulatedStrip;
  private @Nullable Double timeAveragedFills;
  private boolean identical = true;
  private boolean ordered = true;

  TrialSummary(long keys, OptionalInt capacity, long[] checkpoints) {
    this.keys = keys;
    this.capacity = capacity;
    this.checkpoints = checkpoints;
    this.measured = new TreeSum(capacity, checkpoints);
    this.simulated = new TreeSum(capacity, checkpoints);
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
    if (tree.timeAveragedFill() != null) {
      timeAveragedFills = requireNonNullElse(timeAveragedFills, 0.0) + tree.timeAveragedFill();
    }
    add(seed, tree, tree);
  }

  private void add(long seed, GrownTree tree, @Nullable GrownTree twin) {
    if (trials.isEmpty() && twin != null) {
      simulatedStrip = twin.survey().strip();
    }
    trials.add(
        new Trial(
            seed, tree.leaves(), fill(tree), twin == null ? null : fill(twin), tree.nanos() / 1e9));
    (capacity.isPresent()
            ? tree.survey().leavesByEntries()
            : requireNonNull(tree.survey().histogram()))
        .forEach((size, leaves) -> histogram.merge(size, leaves, Long::sum));
  }

  /** Adds the trials so far to a result. There must be at least one. */
  Result addTo(Result result) {
    int count = trials.size();
    boolean real = measured.trees() > 0;
    DoubleSummaryStatistics fills = trials.stream().mapToDouble(Trial::fill).summaryStatistics();
    TreeSum shown = real ? measured : simulated;
    double seconds = trials.stream().mapToDouble(Trial::seconds).sum();
    double rate = (double) keys * count / seconds;
    // The rate is keys over the mean time, so it has that mean's relative error.
    Double secondsError = standardError(Trial::seconds);
    SortedMap<Integer, Double> meanHistogram = new TreeMap<>();
    histogram.forEach((size, total) -> meanHistogram.put(size, (double) total / count));
    Result costed =
        simulated
            .cost()
            .addTo(
                shown
                    .cost()
                    .addTo(result, Columns.PAGE_WRITES, Columns.PAGE_READS, Columns.LOG_BYTES),
                Columns.SIMULATED_PAGE_WRITES,
                Columns.SIMULATED_PAGE_READS,
                Columns.SIMULATED_LOG_BYTES);
    return simulated
        .addEvents(shown.addSpace(costed))
        .with(Columns.BYTE_FILL, shown.byteFill())
        .with(Columns.INDEX_BYTES, shown.meanBytes())
        .with(Columns.BYTES_PER_ROW, shown.bytesPerRow())
        .with(Columns.TRIALS, (long) count)
        .with(Columns.SOURCE, real ? Columns.MEASURED : Columns.SIMULATED)
        .with(Columns.LEAVES, shown.meanLeaves())
        .with(Columns.FILL, shown.fill())
        .with(Columns.FILL_MIN, fills.getMin())
        .with(Columns.FILL_MAX, fills.getMax())
        .with(Columns.FILL_STDERR, standardError(Trial::fill))
        .with(Columns.SIMULATED_FILL, simulated.trees() == 0 ? null : simulated.fill())
        .with(Columns.SIMULATED_LEAVES, simulated.trees() == 0 ? null : simulated.meanLeaves())
        .with(Columns.SIMULATED_BYTES_PER_ROW, simulated.bytesPerRow())
        .with(Columns.KEYS_PER_SECOND, seconds > 0 ? Math.rint(rate) : null)
        .with(
            Columns.KEYS_PER_SECOND_STDERR,
            seconds > 0 && secondsError != null
                ? Math.rint(rate * secondsError * count / seconds)
                : null)
        .with(Columns.TWIN_IDENTICAL, (real && ordered && simulated.trees() > 0) ? identical : null)
        .with(
            Columns.TIME_AVERAGED_FILL,
            timeAveragedFills == null ? null : timeAveragedFills / count)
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

  private double fill(GrownTree tree) {
    return tree.last().held() / (double) Math.max(1, tree.leaves()) / capacity.orElse(1);
  }
}
