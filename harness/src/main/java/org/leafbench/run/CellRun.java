package org.leafbench.run;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.simulator.Replay;
import org.leafbench.simulator.Sampler;
import org.leafbench.simulator.Simulation;
import org.leafbench.workloads.Keys;

/** Takes one cell from its keys to its result. */
final class CellRun {
  private final Plan plan;
  private final Cell cell;
  private final SizedWorkload workload;
  private final RunMetrics metrics;
  private final Overlap overlap;
  private final LongConsumer progress;
  private final long[] checkpoints;

  /** Runs one trial and adds it to the summary. */
  private interface Trials {
    void run(long seed, TrialSummary summary) throws Exception;
  }

  /** Tells {@code progress} of keys as they go in; it may throw to stop the cell. */
  CellRun(Plan plan, Cell cell, RunMetrics metrics, Overlap overlap, LongConsumer progress) {
    this.plan = plan;
    this.cell = cell;
    this.workload = cell.workload();
    this.metrics = metrics;
    this.overlap = overlap;
    this.progress = progress;
    this.checkpoints = workload.checkpoints(plan.checkpoints);
  }

  /** Runs a rule in the simulator, or in theory alone if the plan has no trials. */
  Result simulate(TreeSource.Ruled ruled) throws Exception {
    SplitRule rule = ruled.rule();
    Result identity =
        identity(
            Objects.toString(ruled.engine(), null), ruled.policy().toString(), rule.capacity());
    Trials trials =
        (seed, summary) ->
            summary.addSimulated(
                seed,
                GrownTree.simulate(
                    simulation(rule, workload, seed),
                    rule.capacity(),
                    checkpoints,
                    counted(identity)));
    if (plan.trials == 0) {
      return run(identity, rule, trials);
    }
    WarmUp.SIMULATOR.once(
        List.of(rule.getClass(), cell.sampled()),
        // A rule may be made for one kind of batch, and know no other.
        scratch -> simulation(rule, scratch.withBatch(workload.batch()), 0).growTo(scratch.keys()));
    return overlap.watch(() -> run(identity, rule, trials));
  }

  /** Runs a real engine, and its twin on the same keys while the engine's clock is stopped. */
  Result measure(TreeSource.Real real, Databases.Opened opened, ExecutorService writers)
      throws Exception {
    SplitRule rule = opened.twin().map(Database.Twin::rule).orElse(null);
    String policy = opened.twin().map(Database.Twin::policy).orElse(null);
    Settings settings = real.settings();
    Result identity =
        identity(settings.choice().toString(), policy, opened.capacity())
            .with(Columns.EXPLANATION, opened.twin().map(Database.Twin::explanation).orElse(null));

    Loader untimed =
        new Loader(plan.commitKeys, settings.writers(), writers, this::uncounted, nanos -> {});
    WarmUp.ENGINE.once(
        List.of(real.engine().getClass(), settings.rowBytes() > 0, settings.writers() > 1),
        scratch -> {
          Keys keys = scratch.generate(0);
          twin(rule, keys, scratch.checkpoints(1));
          untimed.load(opened.database(), opened.capacity(), keys, scratch.checkpoints(1));
        });

    Loader loader =
        new Loader(
            plan.commitKeys,
            settings.writers(),
            writers,
            counted(identity),
            metrics.batchLatency(identity));
    Trials trials =
        (seed, summary) -> {
          Keys keys = workload.generate(seed);
          GrownTree twin = twin(rule, keys, checkpoints);
          summary.addMeasured(
              seed, loader.load(opened.database(), opened.capacity(), keys, checkpoints), twin);
        };
    return loader.addTo(overlap.watch(() -> run(identity, rule, trials)));
  }

  private Result run(Result identity, @Nullable SplitRule rule, Trials trials) throws Exception {
    Prediction prediction = new Prediction(workload, rule, checkpoints);
    Result predicted = prediction.addTo(identity);
    TrialSummary summary =
        new TrialSummary(workload.keys(), identity.get(Columns.CAPACITY).intValue(), checkpoints);
    Result result = predicted;
    for (int done = 1; done <= plan.trials; done++) {
      metrics.publish(result);
      trials.run(workload.seed(plan.seed, done), summary);
      // Summing up after each of very many trials would cost more than the trials.
      if (Integer.bitCount(done) == 1 || done == plan.trials) {
        result = summary.addTo(predicted);
      }
    }
    return result.with(Columns.GROWTH, summary.growth(prediction));
  }

  private @Nullable GrownTree twin(@Nullable SplitRule rule, Keys keys, long[] stops) {
    return rule == null
        ? null
        : GrownTree.simulate(new Replay(rule, keys), rule.capacity(), stops, this::uncounted);
  }

  private Simulation simulation(SplitRule rule, SizedWorkload inserted, long seed) {
    return cell.sampled()
        ? new Sampler((LocalRule) rule, inserted.batch(), inserted.keys(), seed)
        : new Replay(rule, inserted.generate(seed));
  }

  private LongConsumer counted(Result identity) {
    return metrics.keysInserted(identity).andThen(progress);
  }

  /** Work that is no progress must still stop when the run does. */
  private void uncounted(long keys) {
    progress.accept(0);
  }

  private Result identity(@Nullable String engine, @Nullable String policy, int capacity) {
    return workload.addTo(
        Result.EMPTY
            .with(Columns.ENGINE, engine)
            .with(Columns.POLICY, policy)
            .with(Columns.CAPACITY, (long) capacity));
  }
}
