package org.leafbench.explain.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.workloads.internal.Words;

/** An index that is rebuilt on its own. Its explanation decides, if the gain is large enough. */
record OneIndex(MeasuredTree tree) implements Subject {
  private List<MeasuredTree> trees() {
    return List.of(tree);
  }

  @Override
  public long gain() {
    return tree.gain();
  }

  @Override
  public List<MeasuredTree> toExplain(Yardstick yardstick) {
    return tree.looksBloated() && yardstick.matters((double) gain(), trees()) ? trees() : List.of();
  }

  @Override
  public void judge(Draft draft) {
    boolean bloated = !toExplain(draft.yardstick).isEmpty();
    Prospect prospect = draft.prospect(tree).orElse(null);
    if (prospect == null) {
      if (bloated) {
        draft.cannotJudge(tree.name(), gain(), trees());
      }
      return;
    }
    Prospect.Option cure = prospect.advised().orElse(null);
    if (cure != null && draft.yardstick.matters(Gain.of(cure).lasting(), trees())) {
      Gain gain = Gain.of(cure);
      draft.steps.add(
          new Step(
              tree.name(),
              cure.action(),
              Math.round(gain.now()),
              Math.round(gain.lasting()),
              Draft.spareFor(cure),
              Words.sentences(Stream.of(cure.notes(), reason(prospect, cure))),
              cure.script().sql(),
              cure.script().notes(),
              List.of(tree.share(gain))));
    } else if (bloated) {
      draft.leftAlone.add(
          new Remark(
              tree.name(),
              gain(),
              cure == null ? prospect.whyNot() : Draft.tooLittle(Gain.of(cure))));
    }
  }

  /** The size is that of the explanation, which may be later than the measurement. */
  private static String reason(Prospect prospect, Prospect.Option cure) {
    return "It takes %s (cause: %s; traffic: %s)."
        .formatted(
            Words.bytes(Math.round(cure.alone().now())), prospect.cause(), prospect.traffic());
  }
}
