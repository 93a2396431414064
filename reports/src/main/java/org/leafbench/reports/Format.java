package org.leafbench.reports;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.leafbench.reports.internal.page.HtmlReport;
import org.leafbench.reports.internal.saved.CsvReport;
import org.leafbench.reports.internal.saved.JsonReport;
import org.leafbench.reports.internal.text.GrowthTable;
import org.leafbench.reports.internal.view.ReportView;

/** The forms that a report can be printed in. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  SVG,
  HTML;

  /** Writes the report and leaves {@code out} open. */
  public void write(Report report, Writer out) throws IOException {
    ReportView view = ReportView.of(report);
    switch (this) {
      case TABLE -> out.write(view.table(report));
      case CSV -> CsvReport.write(view.schema().columns(), report.results(), out);
      case JSON -> JsonReport.write(view.schema(), report, out);
      case SVG -> out.write(view.svg(report));
      case HTML -> HtmlReport.write(view.page(report), report, out);
    }
    out.flush();
  }

  /** Writes a row for each checkpoint instead of each cell. JSON and HTML hold them anyway. */
  public void writeGrowth(Report report, Writer out) throws IOException {
    switch (this) {
      case TABLE -> out.write(GrowthTable.table(GrowthTable.rows(report.results())));
      case CSV ->
          CsvReport.write(
              ReportView.of(report).schema().columns(), GrowthTable.rows(report.results()), out);
      case JSON, SVG, HTML -> write(report, out);
    }
    out.flush();
  }

  /** Returns the name that {@code --format} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
