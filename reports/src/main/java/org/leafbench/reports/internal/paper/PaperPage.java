package org.leafbench.reports.internal.paper;

import java.io.IOException;
import java.io.Writer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.leafbench.reports.Columns;
import org.leafbench.reports.PaperFigures.Bound;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.chart.Chart;
import org.leafbench.reports.internal.page.ChartSet;
import org.leafbench.reports.internal.page.HtmlReport;
import org.leafbench.reports.internal.page.Page;
import org.leafbench.reports.internal.page.RowGroup;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.Findings;
import org.leafbench.reports.internal.text.Summary;
import org.leafbench.workloads.internal.Words;

/** The page of {@code reproduce}, which leads with whether the paper's bounds hold. */
public final class PaperPage {
  /** Not {@code report.html}, which a run in the same folder would have written. */
  public static final String FILE = "figures.html";

  /** Some bounds are exact, and then differ from the limit by rounding alone. */
  private static final double ROUNDING = 1e-9;

  private PaperPage() {}

  public static void write(Report experiments, List<Bound> bounds, Writer out) throws IOException {
    List<Result> cells = experiments.results();
    long capacity = cells.get(0).get(Columns.CAPACITY);
    PaperCharts charts = new PaperCharts(cells, bounds);
    List<Chart> figures =
        List.of(charts.smallBatches().chart(), charts.largeBatches().chart(), charts.bounds());
    Page page =
        new Page(
            "reproduces the paper at capacity " + capacity,
            new Summary(
                verdict(bounds),
                Series.of(cells).stream()
                    .map(
                        rule ->
                            new Summary.Detail(
                                rule.first().get(Columns.POLICY),
                                String.join(" ", Findings.of(rule))))
                    .toList(),
                List.of(
                    figures.get(0).subject(),
                    "r is the length of a batch. The limit is the fill that a tree settles at as it"
                        + " grows. It is computed exactly, and a bound holds if the limit is not"
                        + " below it.")),
            new RowSchema("paper", PaperTable.COLUMNS, List.of()),
            RowGroup.of(
                List.of(Map.entry("The paper's table", new PaperTable(bounds, capacity).rows()))),
            List.of(new ChartSet("", Map.of("fill", figures))));
    HtmlReport.write(page, experiments, out);
  }

  private static String verdict(List<Bound> bounds) {
    List<Bound> broken =
        bounds.stream().filter(each -> each.limit() < each.bound() - ROUNDING).toList();
    if (broken.isEmpty()) {
      return "The paper's bounds hold in all "
          + Words.whole(bounds.size())
          + " cases of a rule and a batch length.";
    }
    Bound worst =
        Collections.max(broken, Comparator.comparingDouble(each -> each.bound() - each.limit()));
    return "The paper's bounds fail in %s of %s cases, most for %s at batch %s: the limit is %s, and the bound %s."
        .formatted(
            Words.whole(broken.size()),
            Words.whole(bounds.size()),
            worst.policy(),
            worst.batch(),
            Ratios.percent(worst.limit()),
            Ratios.percent(worst.bound()));
  }
}
