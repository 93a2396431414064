package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafbench.reports.Format;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.metrics.ExplainMetrics;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.ExplainSummary;
import org.leafbench.reports.internal.text.ExplainTable;
import org.leafbench.reports.internal.text.PlanText;
import org.leafbench.reports.internal.text.PlanWords;
import org.leafbench.reports.internal.text.Summary;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;

/** The plan for a database, with the explanations of its indexes behind it. */
final class PlanView implements ReportView {
  private final DatabasePlan plan;

  PlanView(DatabasePlan plan) {
    this.plan = plan;
  }

  @Override
  public Report.Kind kind() {
    return Report.Kind.INSPECT;
  }

  @Override
  public RowSchema schema() {
    return new ExplainView().schema();
  }

  private PlanWords words(Report report) {
    return new PlanWords(plan, report.failures().isEmpty());
  }

  @Override
  public String table(Report report) {
    return PlanText.table(words(report));
  }

  @Override
  public Optional<String> script(Report report) {
    return Optional.of(PlanText.script(words(report), report.failures()));
  }

  /** Draws the index that matters most. */
  @Override
  public String svg(Report report) {
    if (report.results().isEmpty()) {
      throw new BadInputException(
          "No index needed explaining, so there is no chart. Name one with --index.");
    }
    return new ExplainView().svg(report.with(CureRows.byIndex(report.results()).get(0)));
  }

  @Override
  public Page page(Report report) {
    PlanWords words = words(report);
    IndexNames names = new IndexNames(report.results());
    List<Summary.Detail> details = new ArrayList<>(List.of(new Summary.Detail("", words.scope())));
    details.addAll(paragraphs(words.cautions()));
    for (int at = 0; at < plan.steps().size(); at++) {
      DatabasePlan.Step step = plan.steps().get(at);
      details.add(
          new Summary.Detail(
              "Step " + (at + 1),
              PlanWords.sentences(step),
              new Summary.Code(step.sql(), step.locks())));
    }
    List<Summary.Fold> folds = new ArrayList<>();
    for (PlanWords.Section section : words.remarks(false)) {
      folds.add(
          new Summary.Fold(
              section.heading() + " (" + section.items().size() + ")",
              Summary.untitled(section.items())));
    }
    List<ChartSet> charts = new ArrayList<>();
    List<Map.Entry<String, List<Result>>> groups = new ArrayList<>();
    for (List<Result> rows : CureRows.byIndex(report.results())) {
      String name = names.of(rows.get(0));
      folds.add(
          new Summary.Fold(ExplainTable.title(rows.get(0)), ExplainSummary.of(rows).details()));
      charts.add(ExplainView.charts(name, rows));
      groups.add(Map.entry(name, rows));
    }
    return new Page(
        "plans for " + Words.whole(plan.indexes()) + (plan.indexes() == 1 ? " index" : " indexes"),
        new Summary(words.headline(), details, List.of(), folds),
        schema(),
        RowGroup.of(groups),
        charts);
  }

  private static List<Summary.Detail> paragraphs(PlanWords.Section section) {
    return section.items().stream()
        .map(
            item ->
                new Summary.Detail(
                    item.equals(section.items().get(0)) ? section.heading() : "", item))
        .toList();
  }

  @Override
  public void publish(Report report, MeterRegistry registry) {
    ExplainMetrics metrics = new ExplainMetrics(registry);
    metrics.publish(report);
    metrics.publish(plan, report);
  }

  @Override
  public Optional<String> whyNotShown(boolean growth, Format format) {
    return new ExplainView().whyNotShown(growth, format);
  }

  @Override
  public void checkSaved(List<Result> rows) {
    CureRows.byIndex(rows).forEach(CureRows::check);
  }

  @Override
  public void checkMergeable(String name) {
    throw new IllegalArgumentException(
        name + " is a plan, and cannot be merged with other results. Give it to report alone.");
  }

  @Override
  public void checkComparable() {
    new ExplainView().checkComparable();
  }
}
