package org.leafbench.reports;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.leafbench.reports.internal.chart.CureCharts;
import org.leafbench.reports.internal.chart.SvgChart;
import org.leafbench.reports.internal.chart.SweepChart;
import org.leafbench.reports.internal.page.HtmlReport;
import org.leafbench.reports.internal.rows.ReportType;
import org.leafbench.reports.internal.saved.CsvReport;
import org.leafbench.reports.internal.saved.JsonReport;
import org.leafbench.reports.internal.text.AdviceTable;
import org.leafbench.reports.internal.text.ComparisonTable;
import org.leafbench.reports.internal.text.ExplainHint;
import org.leafbench.reports.internal.text.ExplainTable;
import org.leafbench.reports.internal.text.FillTable;
import org.leafbench.reports.internal.text.Growth;
import org.leafbench.reports.internal.text.IndexTable;

/** The forms that a report can be printed in. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  SVG,
  HTML;

  /** Writes the report and leaves {@code out} open. */
  public void write(Report report, Writer out) throws IOException {
    switch (this) {
      case TABLE -> out.write(table(report));
      case CSV -> CsvReport.write(ReportType.of(report).columns(), report.results(), out);
      case JSON -> JsonReport.write(report, out);
      case SVG -> out.write(chart(report));
      case HTML -> HtmlReport.write(report, out);
    }
    out.flush();
  }

  /** Writes a row for each checkpoint instead of each cell. JSON and HTML hold them anyway. */
  public void writeGrowth(Report report, Writer out) throws IOException {
    switch (this) {
      case TABLE -> out.write(Growth.table(Growth.rows(report.results())));
      case CSV ->
          CsvReport.write(ReportType.of(report).columns(), Growth.rows(report.results()), out);
      case JSON, SVG, HTML -> write(report, out);
    }
    out.flush();
  }

  /** Returns the name that {@code --format} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static String table(Report report) {
    return switch (ReportType.of(report)) {
      case RUN -> FillTable.render(report.results());
      case ADVISE -> AdviceTable.render(report.results());
      case INSPECT -> IndexTable.render(report.results()) + ExplainHint.text(report);
      case EXPLAIN -> ExplainTable.render(report.results());
      case COMPARE -> ComparisonTable.render(report);
    };
  }

  private static String chart(Report report) {
    return ReportType.of(report) == ReportType.EXPLAIN
        ? SvgChart.render(new CureCharts(report.results()).leaves())
        : SweepChart.render(report.results());
  }
}
