package org.leafbench.run.internal.cell;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.internal.Fingerprint;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.reports.Result;
import org.leafbench.simulator.Sampler;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;

/** Where the trees of a cell come from. */
public sealed interface TreeSource {
  /** Grows this source's trees for one cell. */
  Result run(CellRun run) throws Exception;

  /** Estimates the heap that the trees of one trial need, in bytes. */
  long heap(SizedWorkload workload);

  /** Adds what decides this source's figures. Saved runs are resumed by it, so it cannot change. */
  void addTo(Fingerprint fingerprint, SizedWorkload workload);

  /** Names the source in a message. */
  String label();

  /** Returns the most keys that a tree can have, whatever the heap. */
  default long mostKeys(SizedWorkload workload) {
    return Keys.MAX_SIZE;
  }

  /** Returns the twin that knows which keys the engine takes, without asking a database. */
  default Optional<ByteTwin> offlineTwin() {
    return Optional.empty();
  }

  /** Returns the split rule, if the trees are only a simulation of one that counts keys. */
  default Optional<Ruled> byCount() {
    return Optional.empty();
  }

  /** Returns the database that the trees grow in. Cells that share one get equal values. */
  default Optional<Real> database() {
    return Optional.empty();
  }

  /**
   * A real engine.
   *
   * @param chosen the rule that it cuts by, if it takes one
   */
  record Real(CapableEngine engine, Settings settings, @Nullable ChosenRule chosen)
      implements TreeSource {
    public Real(Engine engine, Settings settings) {
      this(CapableEngine.of(engine), settings, null);
    }

    @Override
    public Result run(CellRun run) throws Exception {
      return run.measure(this);
    }

    @Override
    public long heap(SizedWorkload workload) {
      return workload.keys()
          * (HeapPerKey.ofTwin(workload) + engine.heapPerKey(settings, workload.design()));
    }

    @Override
    public void addTo(Fingerprint fingerprint, SizedWorkload workload) {
      fingerprint.add(
          settings.choice(), settings.capacity(), settings.rowBytes(), settings.writers());
      if (chosen != null) {
        fingerprint.add(chosen.policy());
      }
    }

    @Override
    public String label() {
      return settings.choice() + (chosen == null ? "" : " under " + chosen.policy());
    }

    @Override
    public Optional<ByteTwin> offlineTwin() {
      return engine.typed().map(typed -> typed.twin(settings));
    }

    @Override
    public Optional<Real> database() {
      return Optional.of(new Real(engine, settings));
    }
  }

  /** An engine's twin by bytes, with no database. */
  record Twinned(Choice engine, Choice policy, ByteTwin twin, int rowBytes) implements TreeSource {
    @Override
    public Result run(CellRun run) throws Exception {
      return run.simulate(this);
    }

    @Override
    public long heap(SizedWorkload workload) {
      return workload.keys() * HeapPerKey.ofTwin(workload);
    }

    @Override
    public void addTo(Fingerprint fingerprint, SizedWorkload workload) {
      fingerprint.add(engine, policy, rowBytes, workload.change().name());
    }

    @Override
    public String label() {
      return policy.toString();
    }

    @Override
    public Optional<ByteTwin> offlineTwin() {
      return Optional.of(twin);
    }
  }

  /**
   * A split rule in the simulator, or in theory alone.
   *
   * @param engine the simulator as it was chosen; null for theory alone
   * @param replay whether real keys are wanted even where sampling would do
   */
  record Ruled(
      @Nullable Choice engine, Choice policy, SplitRule rule, boolean replay, DeleteRule onDelete)
      implements TreeSource {
    /** Tells whether the simulator can do without real keys. */
    boolean samples(SizedWorkload workload) {
      return !replay
          && rule instanceof LocalRule
          && workload.pattern().followsModel()
          && workload.churn().isNone()
          && !workload.metering().isOn();
    }

    @Override
    public Result run(CellRun run) throws Exception {
      return run.simulate(this);
    }

    @Override
    public long heap(SizedWorkload workload) {
      return samples(workload)
          ? Character.BYTES * Sampler.roomFor(rule.capacity(), workload.keys())
          : workload.keys() * HeapPerKey.ofReplay(rule, workload);
    }

    @Override
    public long mostKeys(SizedWorkload workload) {
      return samples(workload)
          ? (Sampler.MAX_LEAVES - 1L) * ((rule.capacity() + 1) / 2)
          : Keys.MAX_SIZE;
    }

    @Override
    public void addTo(Fingerprint fingerprint, SizedWorkload workload) {
      fingerprint.add(String.valueOf(engine), policy, rule.capacity());
    }

    @Override
    public String label() {
      return policy + " at capacity " + rule.capacity();
    }

    @Override
    public Optional<Ruled> byCount() {
      return Optional.of(this);
    }
  }
}
