package org.leafbench.run.internal.cell;

import java.util.Optional;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.internal.Fingerprint;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.NeighbourRule;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.Sampler;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** One engine or rule under one workload: one row of the results. */
public record Cell(TreeSource source, SizedWorkload workload) {
  /** The keys, and the replay's count at each of them. */
  private static final long REPLAY_BYTES_PER_KEY = 9;

  /** The last insert that a {@link NeighbourRule} may ask for, or a workload's sort. */
  private static final long HISTORY_BYTES_PER_KEY = 4;

  /** A typed key's values, their sort, and a twin's size of each entry. */
  private static final long TYPED_BYTES_PER_KEY = 48;

  /** A delete's row and place, twice while they are drawn. */
  private static final long DELETE_BYTES_PER_KEY = 16;

  /** Returns the twin that knows which keys this cell's engine takes, without asking a database. */
  public Optional<ByteTwin> offlineTwin() {
    if (source instanceof TreeSource.Real real && real.engine() instanceof TypedEngine engine) {
      return Optional.of(engine.twin(real.settings()));
    }
    return source instanceof TreeSource.Twinned twinned
        ? Optional.of(twinned.twin())
        : Optional.empty();
  }

  /** Tells whether the simulator can do without real keys. */
  boolean sampled() {
    return source instanceof TreeSource.Ruled ruled
        && !ruled.replay()
        && ruled.rule() instanceof LocalRule
        && workload.pattern().followsModel()
        && workload.churn().isNone();
  }

  /** Returns the most keys that this kind of cell can have, whatever the heap. */
  long mostKeys() {
    return sampled()
        ? (Sampler.MAX_LEAVES - 1L) * ((((TreeSource.Ruled) source).rule().capacity() + 1) / 2)
        : Keys.MAX_SIZE;
  }

  /** Estimates the heap that one trial needs, in bytes. */
  long heap() {
    return treeHeap() + (workload.churn().isNone() ? 0 : workload.keys() * DELETE_BYTES_PER_KEY);
  }

  private long treeHeap() {
    long keys = workload.keys();
    long twin =
        REPLAY_BYTES_PER_KEY
            + HISTORY_BYTES_PER_KEY
            + (workload.design().isRank() && workload.change().isNone() ? 0 : TYPED_BYTES_PER_KEY);
    if (source instanceof TreeSource.Real real) {
      long stored =
          real.engine() instanceof TypedEngine typed
              ? typed.heapPerKey(real.settings(), workload.design())
              : real.engine().heapPerKey(real.settings());
      return keys * (twin + stored);
    }
    if (source instanceof TreeSource.Twinned) {
      return keys * twin;
    }
    SplitRule rule = ((TreeSource.Ruled) source).rule();
    return sampled()
        ? Character.BYTES * Sampler.roomFor(rule.capacity(), keys)
        : keys
            * (REPLAY_BYTES_PER_KEY
                + (rule instanceof NeighbourRule || !workload.pattern().followsModel()
                    ? HISTORY_BYTES_PER_KEY
                    : 0));
  }

  public void addTo(Fingerprint fingerprint) {
    fingerprint.add(workload.name(), workload.batch(), workload.keys());
    if (source instanceof TreeSource.Real real) {
      Settings settings = real.settings();
      fingerprint.add(
          settings.choice(), settings.capacity(), settings.rowBytes(), settings.writers());
      if (real.chosen() != null) {
        fingerprint.add(real.chosen().policy());
      }
    } else if (source instanceof TreeSource.Ruled ruled) {
      fingerprint.add(String.valueOf(ruled.engine()), ruled.policy(), ruled.rule().capacity());
    } else if (source instanceof TreeSource.Twinned twinned) {
      fingerprint.add(
          twinned.engine(), twinned.policy(), twinned.rowBytes(), workload.change().name());
    }
    if (workload.pattern() instanceof Trace trace) {
      fingerprint.addOnce(trace);
    }
    Churn churn = workload.churn();
    if (!churn.isNone()) {
      fingerprint.add(churn, churn.preload(), String.valueOf(churn.vacuumEvery()));
      fingerprint.add(source instanceof TreeSource.Ruled ruled ? ruled.onDelete() : "");
      TypedWorkload.of(workload.pattern()).operations().ifPresent(fingerprint::addOperations);
    }
    if (!workload.design().isRank()) {
      fingerprint.add(workload.design(), workload.design().kind());
      if (workload.pattern() instanceof Trace && workload.change().isNone()) {
        fingerprint.addValues(workload.rows(0));
      }
    }
  }

  @Override
  public String toString() {
    if (source instanceof TreeSource.Twinned twinned) {
      return twinned.policy() + ", " + workload;
    }
    if (source instanceof TreeSource.Real real && real.chosen() != null) {
      return real.settings().choice() + " under " + real.chosen().policy() + ", " + workload;
    }
    String name =
        source instanceof TreeSource.Ruled ruled
            ? ruled.policy() + " at capacity " + ruled.rule().capacity()
            : ((TreeSource.Real) source).settings().choice().toString();
    return name + ", " + workload;
  }
}
