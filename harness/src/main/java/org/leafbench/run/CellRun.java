package org.leafbench.run;

import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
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
  private final RunMetrics metrics;
  private final LongConsumer progress;
  private final long[] checkpoints;

  /** Runs one trial and adds it to the tally. */
  private interface Trials {
    void run(long seed, Tally tally) throws Exception;
  }

  /** Tells {@code progress} of keys as they go in; it may throw to stop the cell. */
  CellRun(Plan plan, Cell cell, RunMetrics metrics, LongConsumer progress) {
    this.plan = plan;
    this.cell = cell;
    this.metrics = metrics;
    this.progress = progress;
    this.checkpoints = cell.checkpoints(plan.checkpoints);
  }

  /** Runs a rule in the simulator, or in theory alone if the plan has no trials. */
  Result simulate(Subject.Ruled ruled) throws Exception {
    SplitRule rule = ruled.rule();
    Result identity =
        identity(
            Objects.toString(ruled.engine(), null), ruled.policy().toString(), rule.capacity());
    return run(
        identity,
        rule,
        (seed, tally) ->
            tally.addSimulated(
                seed, Grown.simulate(simulation(rule, seed), checkpoints, counted(identity))));
  }

  /**
   * Runs a real engine, while its twin replays the same keys on one of the {@code beside} threads.
   */
  Result measure(Subject.Real real, Databases.Opened opened, ExecutorService beside)
      throws Exception {
    SplitRule rule = opened.twin().map(Database.Twin::rule).orElse(null);
    String policy = opened.twin().map(Database.Twin::policy).orElse(null);
    Result identity =
        identity(real.settings().choice().toString(), policy, opened.capacity())
            .with(Columns.EXPLANATION, opened.twin().map(Database.Twin::explanation).orElse(null));
    Loader loader =
        new Loader(
            plan.commitKeys,
            real.settings().writers(),
            beside,
            counted(identity),
            metrics.batchLatency(identity));
    Result result =
        run(
            identity,
            rule,
            (seed, tally) -> {
              Keys keys = keys(seed);
              Future<Grown> twin =
                  rule == null
                      ? null
                      : beside.submit(
                          () ->
                              Grown.simulate(
                                  new Replay(rule, keys),
                                  checkpoints,
                                  inserted -> progress.accept(0)));
              Grown measured = loader.load(opened.database(), keys, checkpoints);
              tally.addMeasured(seed, measured, twin == null ? null : twin.get());
            });
    return loader.addTo(result);
  }

  private Result run(Result identity, @Nullable SplitRule rule, Trials trials) throws Exception {
    Prediction prediction = new Prediction(cell, rule, checkpoints);
    Result predicted = prediction.addTo(identity);
    Tally tally = new Tally(cell.keys(), identity.get(Columns.CAPACITY).intValue(), checkpoints);
    Result result = predicted;
    for (int done = 1; done <= plan.trials; done++) {
      metrics.publish(result);
      trials.run(cell.seed(plan.seed, done), tally);
      // Summing up after each of very many trials would cost more than the trials.
      if (Integer.bitCount(done) == 1 || done == plan.trials) {
        result = tally.addTo(predicted);
      }
    }
    return result.with(Columns.GROWTH, tally.growth(prediction));
  }

  private Simulation simulation(SplitRule rule, long seed) {
    return cell.sampled()
        ? new Sampler((LocalRule) rule, cell.batch(), cell.keys(), seed)
        : new Replay(rule, keys(seed));
  }

  private Keys keys(long seed) {
    return cell.workload().generate(cell.batch(), (int) cell.keys(), seed);
  }

  private LongConsumer counted(Result identity) {
    return metrics.keysInserted(identity).andThen(progress);
  }

  private Result identity(@Nullable String engine, @Nullable String policy, int capacity) {
    return Result.EMPTY
        .with(Columns.ENGINE, engine)
        .with(Columns.POLICY, policy)
        .with(Columns.WORKLOAD, cell.workloadName())
        .with(Columns.CAPACITY, (long) capacity)
        .with(Columns.BATCH, cell.batch().toString())
        .with(Columns.MEAN_BATCH, cell.batch().mean())
        .with(Columns.KEYS, cell.keys());
  }
}
