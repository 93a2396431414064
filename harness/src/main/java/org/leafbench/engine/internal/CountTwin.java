package org.leafbench.engine.internal;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.EngineTwin;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.RuleTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/** The twin of an engine that takes only ranks: a rule by count, replayed. */
record CountTwin(Database.Twin twin, @Override String whyNoCost) implements EngineTwin {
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
  public TypedTree createTree(TypedKeys keys) {
    RuleTree tree = new RuleTree(twin.rule(), DeleteRule.FREE, keys.order(), keys.operations());
    return new TypedTree() {
      @Override
      public void insert(Keys order, int from, int to) {
        tree.insertTo(to);
      }

      @Override
      public void delete(int from, int to) {
        tree.deleteTo(to);
      }

      @Override
      public Removals removals() {
        return tree.removals();
      }

      @Override
      public long leaves() {
        return tree.leaves().count();
      }

      @Override
      public Survey survey() {
        Survey survey = Survey.listing("simulator");
        survey.addAll(tree.leaves().sizes(), twin.rule().capacity(), true);
        return survey;
      }

      @Override
      public void close() {}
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
