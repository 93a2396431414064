package org.leafbench.explain.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.workloads.internal.Words;

/** A plan as it grows, and the explanations that it is made from. */
final class Draft {
  /** A rebuild writes a new copy, and as much again to its log or to the files of its sort. */
  private static final int SPARE_COPIES = 2;

  final Yardstick yardstick;
  final List<Step> steps = new ArrayList<>();
  final List<Remark> leftAlone = new ArrayList<>();
  final List<Remark> unjudged = new ArrayList<>();
  private final Map<IndexId, Prospect> prospects;
  private final Map<IndexId, String> refusals;

  Draft(Yardstick yardstick, Map<IndexId, Prospect> prospects, Map<IndexId, String> refusals) {
    this.yardstick = yardstick;
    this.prospects = prospects;
    this.refusals = refusals;
  }

  Optional<Prospect> prospect(MeasuredTree tree) {
    return Optional.ofNullable(prospects.get(tree.id()));
  }

  /** Notes a gain that may or may not last, since none of its indexes has been explained. */
  void cannotJudge(String subject, long gain, List<MeasuredTree> trees) {
    String why =
        trees.stream()
            .flatMap(tree -> Stream.ofNullable(refusals.get(tree.id())))
            .findFirst()
            .orElse("");
    unjudged.add(new Remark(subject, gain, why));
  }

  static long spareFor(double rebuiltBytes) {
    return Math.round(SPARE_COPIES * rebuiltBytes);
  }

  static long spareFor(Prospect.Option option) {
    return option.kind() == Cure.Kind.VACUUM ? 0 : spareFor(option.cured().now());
  }

  /** Says why a cure that would work is still not worth a step. */
  static String tooLittle(Gain gain) {
    return gain.lasting() < 1
        ? "None of that would last."
        : "Only " + Words.bytes(Math.round(gain.lasting())) + " would last.";
  }
}
