package org.leafbench.reports.internal.view;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.Format;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.SweepChart;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.saved.RowSchema;

/** All that depends on which kind of report it is. Tables, charts and the page are shared. */
public sealed interface ReportView
    permits CellsView, InspectView, ExplainView, PlanView, ComparisonView {
  /**
   * Returns the view of a report. The public {@link Report.Kind} can gain no constant, so an
   * explanation is an inspection whose rows name a cure, and a plan is one that holds a plan.
   */
  static ReportView of(Report report) {
    return switch (report.kind()) {
      case RUN -> new RunView();
      case ADVISE -> new AdviceView();
      case INSPECT ->
          DatabasePlan.of(report)
              .<ReportView>map(PlanView::new)
              .orElseGet(() -> ExplainView.shows(report) ? new ExplainView() : new InspectView());
      case COMPARE -> new ComparisonView();
    };
  }

  /** Returns the view for the {@code kind} of a saved file. */
  static ReportView named(String kind) {
    return Stream.<ReportView>of(
            new RunView(),
            new AdviceView(),
            new InspectView(),
            new ExplainView(),
            new ComparisonView())
        .filter(view -> view.schema().kind().equalsIgnoreCase(kind))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("its kind, " + kind + ", is unknown"));
  }

  Report.Kind kind();

  RowSchema schema();

  /** Returns the report for a terminal. */
  String table(Report report);

  /** Returns the report's main chart as a file. */
  default String svg(Report report) {
    return SweepChart.render(report.results());
  }

  /** Returns what the report advises as SQL, if it is a plan. */
  default Optional<String> script(Report report) {
    return Optional.empty();
  }

  Page page(Report report);

  /** Sets the gauges that the command set when it made the report. */
  void publish(Report report, MeterRegistry registry);

  /** Says why it cannot be shown with {@code --growth} or in this format, if it cannot. */
  default Optional<String> whyNotShown(boolean growth, Format format) {
    return growth || format == Format.SVG
        ? Optional.of(
            "--growth and --format svg show the cells of one run. Use --format html for these"
                + " results.")
        : Optional.empty();
  }

  /** Throws {@link IllegalArgumentException} if saved rows do not make a whole report. */
  default void checkSaved(List<Result> rows) {}

  /** Throws {@link IllegalArgumentException} if the named report can be merged with no other. */
  default void checkMergeable(String name) {}

  /** Throws {@link IllegalArgumentException} if the report can be compared with no other. */
  default void checkComparable() {}
}
