package org.leafbench.run.internal.cell;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.OpenDatabase;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.RunMetrics;
import org.leafbench.run.internal.load.GrownTree;
import org.leafbench.run.internal.load.Loader;
import org.leafbench.simulator.Sampler;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/** Takes one cell from its keys to its result. */
public final class CellRun {
  private final TrialSettings plan;

  private final SizedWorkload workload;
  private final RunMetrics metrics;
  private final ConcurrentCells concurrent;
  private final Databases databases;
  private final ExecutorService writers;
  private final LongConsumer progress;
  private final long[] checkpoints;
  private final Metering metering;

  /** Runs one trial and adds it to the summary. */
  private interface Trials {
    void run(long seed, TrialSummary summary) throws Exception;
  }

  /** Grows a throw-away tree of the first keys, up to one checkpoint. */
  private interface Prefixes {
    void grow(TypedKeys keys, long[] stop) throws Exception;
  }

  /** Tells {@code progress} of keys as they go in; it may throw to stop the cell. */
  public CellRun(
      TrialSettings plan,
      SizedWorkload workload,
      RunMetrics metrics,
      ConcurrentCells concurrent,
      Databases databases,
      ExecutorService writers,
      LongConsumer progress) {
    this.plan = plan;
    this.databases = databases;
    this.writers = writers;
    this.workload = workload;
    this.metrics = metrics;
    this.concurrent = concurrent;
    this.progress = progress;
    this.checkpoints = workload.checkpoints(plan.checkpoints());
    this.metering = workload.metering();
  }

  /** Runs a rule in the simulator, or in theory alone if the plan has no trials. */
  Result simulate(TreeSource.Ruled ruled) throws Exception {
    SplitRule rule = ruled.rule();
    Result identity =
        CostColumns.ofRule(
                identity(
                    Objects.toString(ruled.engine(), null),
                    ruled.policy().toString(),
                    OptionalInt.of(rule.capacity())),
                metering)
            .with(
                Columns.ON_DELETE, workload.churn().isNone() ? null : ruled.onDelete().toString());
    Prediction prediction =
        new Prediction(workload, rule, ruled.onDelete(), checkpoints, Metering.USUAL_PAGE_BYTES);
    Trials trials =
        (seed, summary) ->
            summary.addSimulated(seed, grow(ruled, workload, seed, checkpoints, counted(identity)));
    if (plan.trials() == 0) {
      return run(identity, prediction, trials, checkpoints);
    }
    WarmUp.SIMULATOR.once(
        List.of(rule.getClass(), ruled.samples(workload), metering.isOn()),
        // A rule may be made for one kind of batch, and know no other.
        scratch -> {
          SizedWorkload some = scratch.withBatch(workload.batch()).with(metering);
          grow(ruled, some, 0, new long[] {some.keys()}, this::uncounted);
        });
    return concurrent.watch(() -> run(identity, prediction, trials, checkpoints));
  }

  /** Runs an engine's twin by bytes. */
  Result simulate(TreeSource.Twinned twinned) throws Exception {
    ByteTwin twin = twinned.twin();
    TrialKeys keys = new TrialKeys(workload, twin);
    TypedKeys first = keys.of(workload.seed(plan.seed(), 1));
    OptionalInt capacity = twin.capacity(first);
    Result identity =
        describe(
            identity(twinned.engine().toString(), twinned.policy().toString(), capacity),
            twin,
            first,
            twinned.rowBytes());
    Prediction prediction = Prediction.of(workload, twin, first, capacity, checkpoints);
    warmUp(
        WarmUp.SIMULATOR, twin.getClass(), keys, (some, stop) -> twin(twin, some, capacity, stop));
    Loader loader = alone(counted(identity));
    Trials trials =
        (seed, summary) ->
            summary.addSimulated(
                seed,
                loader.load(
                    twin.createTree(keys.of(seed), metering),
                    keys.of(seed),
                    capacity,
                    checkpoints));
    return concurrent.watch(() -> run(identity, prediction, trials, checkpoints));
  }

  /** Runs a real engine, and its twin on the same keys while the engine's clock is stopped. */
  Result measure(TreeSource.Real real) throws Exception {
    OpenDatabase database = databases.of(real);
    if (!metering.isOn()) {
      return measure(real, database, checkpoints);
    }
    database.checkMetering(metering);
    synchronized (databases.turnOf(real)) {
      // Reading the leaves on the way would disturb the cache.
      return measure(real, database, new long[] {workload.keys()});
    }
  }

  private Result measure(TreeSource.Real real, OpenDatabase database, long[] stops)
      throws Exception {
    Settings settings = real.settings();
    EngineTwin twin = database.twin().orElse(null);
    TrialKeys keys = new TrialKeys(workload, twin);
    TypedKeys first = keys.of(workload.seed(plan.seed(), 1));
    OptionalInt capacity = database.capacity(first);
    Result identity =
        describe(
            identity(settings.choice().toString(), twin == null ? null : twin.policy(), capacity),
            twin,
            first,
            settings.rowBytes());
    Prediction prediction = Prediction.of(workload, twin, first, capacity, stops);
    Loader untimed =
        new Loader(plan.commitKeys(), 0, settings.writers(), writers, this::uncounted, nanos -> {});
    warmUp(
        WarmUp.ENGINE,
        List.of(
            real.engine().unwrapped().getClass(),
            real.chosen() == null ? "" : real.chosen().rule().getClass(),
            settings.rowBytes() > 0,
            settings.writers() > 1),
        keys,
        (some, stop) -> {
          twin(twin, some, capacity, stop);
          untimed.load(database.createTree(some, Metering.NONE), some, capacity, stop);
        });
    Loader loader =
        new Loader(
            plan.commitKeys(),
            metering.checkpointKeys(),
            settings.writers(),
            writers,
            counted(identity),
            metrics.batchLatency(identity));
    Trials trials =
        (seed, summary) -> {
          TypedKeys all = keys.of(seed);
          GrownTree simulated = twin(twin, all, capacity, stops);
          summary.addMeasured(
              seed,
              loader.load(database.createTree(all, metering), all, capacity, stops),
              simulated);
        };
    return loader.addTo(concurrent.watch(() -> run(identity, prediction, trials, stops)));
  }

  /**
   * Ranks are warmed up on a mix of batches, and typed keys or deletes on the start of the cell's
   * own.
   */
  private void warmUp(WarmUp warmUp, Object code, TrialKeys keys, Prefixes prefixes)
      throws Exception {
    TypedKeys first = keys.of(workload.seed(plan.seed(), 1));
    List<ValueType> types = first.design().parts().stream().map(KeyPart::type).toList();
    boolean ranks = first.design().isRank() && workload.churn().isNone();
    warmUp.once(
        List.of(code, ranks, types, first.design().kind()),
        scratch -> {
          TypedKeys some = ranks ? TypedKeys.ofRanks(scratch.generate(0)) : first;
          prefixes.grow(some, new long[] {Math.min(scratch.keys(), some.size())});
        });
  }

  private Result run(Result identity, Prediction prediction, Trials trials, long[] stops)
      throws Exception {
    Result predicted = prediction.addTo(identity);
    Long capacity = identity.find(Columns.CAPACITY);
    TrialSummary summary =
        new TrialSummary(
            workload.keys(),
            capacity == null ? OptionalInt.empty() : OptionalInt.of(capacity.intValue()),
            stops);
    Result result = predicted;
    for (int done = 1; done <= plan.trials(); done++) {
      metrics.publish(result);
      trials.run(workload.seed(plan.seed(), done), summary);
      // Summing up after each of very many trials would cost more than the trials.
      if (Integer.bitCount(done) == 1 || done == plan.trials()) {
        result = summary.addTo(predicted);
      }
    }
    return result.with(Columns.GROWTH, summary.growth(prediction));
  }

  private @Nullable GrownTree twin(
      @Nullable EngineTwin twin, TypedKeys keys, OptionalInt capacity, long[] stops)
      throws Exception {
    return twin == null
        ? null
        : alone(this::uncounted).load(twin.createTree(keys, metering), keys, capacity, stops);
  }

  /** Returns a loader for twins, which commit as the engine does but have one writer. */
  private Loader alone(LongConsumer told) {
    return new Loader(
        plan.commitKeys(),
        metering.checkpointKeys(),
        1,
        ForkJoinPool.commonPool(),
        told,
        nanos -> {});
  }

  private GrownTree grow(
      TreeSource.Ruled ruled, SizedWorkload inserted, long seed, long[] stops, LongConsumer told) {
    SplitRule rule = ruled.rule();
    if (ruled.samples(workload)) {
      return GrownTree.sample(
          new Sampler((LocalRule) rule, inserted.batch(), inserted.keys(), seed),
          rule.capacity(),
          stops,
          told);
    }
    Keys keys = inserted.generate(seed);
    return GrownTree.replay(
        new RuleTree(rule, ruled.onDelete(), keys, inserted.operations(keys, seed), metering),
        rule.capacity(),
        stops,
        told);
  }

  private LongConsumer counted(Result identity) {
    return metrics.keysInserted(identity).andThen(progress);
  }

  /** Reports no progress, but lets warm-ups and twins be cancelled with the run. */
  private void uncounted(long keys) {
    progress.accept(0);
  }

  private Result identity(@Nullable String engine, @Nullable String policy, OptionalInt capacity) {
    return workload.addTo(
        Result.EMPTY
            .with(Columns.ENGINE, engine)
            .with(Columns.POLICY, policy)
            .with(
                Columns.CAPACITY, capacity.isPresent() ? Long.valueOf(capacity.getAsInt()) : null));
  }

  private Result describe(
      Result identity, @Nullable EngineTwin twin, TypedKeys keys, int rowBytes) {
    KeyDesign design = keys.design();
    return CostColumns.ofEngine(identity, metering, twin)
        .with(Columns.KEY, design.toString())
        .with(Columns.INDEX_KIND, design.kind().toString())
        .with(Columns.ROW_BYTES, (long) rowBytes)
        .with(Columns.COMMIT_KEYS, delaysDeletes(keys) ? Long.valueOf(plan.commitKeys()) : null)
        .with(Columns.EXPLANATION, twin == null ? null : explanation(twin, keys).orElse(null));
  }

  /** Tells whether deletes wait for the end of a transaction that holds several batches. */
  private boolean delaysDeletes(TypedKeys keys) {
    return keys.operations().deletes() > 0
        && !keys.operations().isExact()
        && plan.commitKeys() > workload.batch().shortest();
  }

  /** What an engine's splits make of inserts alone need not hold once keys are deleted. */
  private static Optional<String> explanation(EngineTwin twin, TypedKeys keys) {
    return twin.explanationOfDeletes()
        .filter(unused -> keys.operations().deletes() > 0)
        .or(() -> twin.explanation(keys.design()));
  }
}
