package org.leafbench.reports;

import static org.leafbench.reports.Columns.CAPACITY;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.reports.internal.chart.SvgChart;
import org.leafbench.reports.internal.paper.PaperCharts;
import org.leafbench.reports.internal.paper.PaperTable;
import org.leafbench.reports.internal.saved.CsvReport;

/** The paper's figures and table, drawn from our own results. */
public final class PaperFigures {
  public static final List<String> NAMES =
      List.of("small-batches", "large-batches", "bounds", "table");

  /** One row of the paper's table at one batch, with the exact limit of the row's rule. */
  public record Bound(
      int row,
      String range,
      String formula,
      String policy,
      int batch,
      double bound,
      double limit) {}

  private final PaperCharts charts;
  private final PaperTable table;

  /** Takes the simulated {@code even} and {@code deferred} cells of one capacity. */
  public PaperFigures(List<Result> experiments, List<Bound> bounds) {
    this.charts = new PaperCharts(experiments, bounds);
    this.table = new PaperTable(bounds, experiments.get(0).get(CAPACITY));
  }

  /** Returns the names of the files that {@link #save} writes. */
  public static List<String> files() {
    return NAMES.stream().flatMap(name -> Stream.of(name + ".svg", name + ".csv")).toList();
  }

  /** Writes each figure as SVG and CSV. */
  public void save(OutputFolder folder) throws IOException {

    saveExperiment(folder, NAMES.get(0), charts.smallBatches());
    saveExperiment(folder, NAMES.get(1), charts.largeBatches());
    save(folder, NAMES.get(2), SvgChart.render(charts.bounds()), table::writeEveryBatch);
    save(folder, NAMES.get(3), table.svg(), table::writeRows);
  }

  /** Returns the table for a terminal. */
  public String table() {
    return table.text();
  }

  private static void save(OutputFolder folder, String name, String svg, OutputFolder.Content csv)
      throws IOException {
    folder.write(name + ".svg", out -> out.write(svg));
    folder.write(name + ".csv", csv);
  }

  private void saveExperiment(OutputFolder folder, String name, PaperCharts.Experiment experiment)
      throws IOException {
    save(
        folder,
        name,
        SvgChart.render(experiment.chart()),
        out -> CsvReport.write(Columns.all(), experiment.rows(), out));
  }
}
