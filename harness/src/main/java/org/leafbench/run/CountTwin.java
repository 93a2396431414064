package org.leafbench.run;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.ByteTwin;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/** The twin of an engine that takes only ranks: a rule by count, replayed. */
record CountTwin(Database.Twin twin) implements ByteTwin {
  @Override
  public String policy() {
    return twin.policy();
  }

  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return false;
  }

  @Override
  public void check(TypedKeys keys) {}

  @Override
  public TwinTree createTree(TypedKeys keys) {
    Replay replay = new Replay(twin.rule(), keys.order());
    return new TwinTree() {
      @Override
      public void insert(Keys order, int from, int to) {
        replay.growTo(to);
      }

      @Override
      public long leaves() {
        return replay.leaves();
      }

      @Override
      public Survey survey() {
        Survey survey = Survey.listing("simulator");
        survey.addAll(replay.leafSizes(), twin.rule().capacity(), true);
        return survey;
      }
    };
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    return OptionalInt.of(twin.rule().capacity());
  }

  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return Optional.of(twin.rule());
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    return Optional.ofNullable(twin.explanation());
  }
}
