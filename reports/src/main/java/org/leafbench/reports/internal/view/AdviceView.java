package org.leafbench.reports.internal.view;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.page.Overview;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.text.AdviceSummary;
import org.leafbench.reports.internal.text.AdviceTable;
import org.leafbench.reports.internal.text.Summary;

/** The rules or the changes that {@code advise} ranked. */
final class AdviceView extends CellsView {
  @Override
  public Report.Kind kind() {
    return Report.Kind.ADVISE;
  }

  @Override
  public RowSchema schema() {
    return new RowSchema("advise", kind().columns(), RowSchema.CELLS.required());
  }

  @Override
  public String table(Report report) {
    return AdviceTable.render(report.results());
  }

  @Override
  Summary summary(List<Result> rows) {
    return AdviceSummary.of(rows);
  }

  /** Leaves out the speed: how fast a rule is simulated says nothing of the rule. */
  @Override
  List<Overview> overviews(List<Result> rows) {
    return Overview.ofSpace(rows);
  }

  /** Puts the change first, since it is what the reader chooses between. */
  @Override
  List<String> names(List<Series> all) {
    List<String> changes =
        all.stream()
            .map(series -> requireNonNullElse(series.first().find(Columns.CHANGE), ""))
            .toList();
    List<String> rest = Series.names(all.stream().map(AdviceView::withoutChange).toList());
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> changes.get(i).isEmpty() ? rest.get(i) : changes.get(i) + " (" + rest.get(i) + ")")
        .toList();
  }

  /** The capacity follows from the change, so it goes too. */
  private static Series withoutChange(Series series) {
    return series.first().has(Columns.CHANGE)
        ? new Series(
            series.rows().stream()
                .map(row -> row.with(Columns.CHANGE, null).with(Columns.CAPACITY, null))
                .toList())
        : series;
  }
}
