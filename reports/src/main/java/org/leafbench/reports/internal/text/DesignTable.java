package org.leafbench.reports.internal.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellVariant;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** Designs side by side, for people: what each costs in leaves and in bytes. */
final class DesignTable {
  private static final int MOST_COLUMNS = 100;
  private static final Column<String> NUMBER = Column.text("number");

  private final ComparedDesigns designs;
  private final CacheSweep sweep;

  /** Whether names are too long for the table, and stand under it by number. */
  private final boolean numbered;

  private DesignTable(ComparedDesigns designs, CacheSweep sweep, boolean numbered) {
    this.sweep = sweep;
    this.designs = designs;
    this.numbered = numbered;
  }

  static String block(ComparedDesigns designs, CacheSweep sweep) {
    DesignTable table = new DesignTable(designs, sweep, false);
    if (table.tables().lines().anyMatch(line -> line.length() > MOST_COLUMNS)) {
      table = new DesignTable(designs, sweep, true);
    }
    String verdict = String.join(" ", SmallestDesign.among(designs));
    return TextTable.wrap(title(designs) + table.cache() + FillTable.extent(designs.rows()))
        + "\n"
        + table.tables()
        + (verdict.isEmpty() ? "" : "\n" + TextTable.wrap(verdict))
        + FillTable.remarks(Findings.of(designs), designs.rows())
        + CostTable.under(designs.rows(), sweep, table::named)
        + FillTable.remarks(new CostFindings(sweep).ofDesigns(designs), List.of());
  }

  /** The first table has the reads of the first cache. */
  private String cache() {
    return CacheSweep.caches(sweep.unfold(designs.rows())).stream()
        .findFirst()
        .map(cache -> ", cache " + cache)
        .orElse("");
  }

  /** Returns the sizes of one design, to go under the table of its fills. */
  static String sizes(Series series) {
    TextTable table = ChurnTable.named(series);
    if (Fills.isMeasured(series.first())) {
      table.number("simulated leaves", Columns.SIMULATED_LEAVES, Words::whole);
    }
    String source = Fills.source(series.first());
    return table
        .number(source + " size", Columns.INDEX_BYTES, DesignTable::size)
        .number("bytes/row", Columns.BYTES_PER_ROW, DesignTable::perRow)
        .number("byte fill", Columns.BYTE_FILL, Ratios::percent)
        .render();
  }

  static String perRow(double bytes) {
    return String.format(Locale.ROOT, "%,.1f", bytes);
  }

  private static String size(double bytes) {
    return Words.bytes(Math.round(bytes));
  }

  private static String title(ComparedDesigns designs) {
    Result first = designs.first().first();
    Design design = Design.of(first);
    StringJoiner title = new StringJoiner(", ", designs.first().subject() + ": ", "");
    title.add(Fills.source(first));
    if (!designs.differIn(Columns.WORKLOAD)) {
      title.add(first.get(Columns.WORKLOAD) + " workload");
    }
    if (!designs.differIn(Columns.INDEX_KIND)) {
      title.add(design.kind() + " keys");
    }
    if (design.rowBytes() > 0) {
      title.add(design.payload());
    }
    if (designs.byBatch().size() == 1) {
      title.add("batch " + first.get(Columns.BATCH));
    }
    return title + CellVariant.suffix(first);
  }

  private String tables() {
    TextTable table = named();
    // The cost takes the room of the twin's leaves, which the findings compare anyway.
    if (CostFigure.isAskedOf(sweep.of(designs.first().first()).get(0))) {
      table.number("leaves", Columns.LEAVES, Words::whole);
    } else if (Fills.isMeasured(designs.first().first())) {
      table
          .number("leaves", Columns.LEAVES, Words::whole)
          .number("simulated leaves", Columns.SIMULATED_LEAVES, Words::whole);
    } else {
      table.number("simulated leaves", Columns.LEAVES, Words::whole);
    }
    table
        .number("fill", Columns.FILL, Ratios::percent)
        .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
        .number("size", Columns.INDEX_BYTES, DesignTable::size)
        .number("bytes/row", Columns.BYTES_PER_ROW, DesignTable::perRow);
    for (CostFigure figure : List.of(CostFigure.LOG, CostFigure.READS)) {
      if (designs.rows().stream().anyMatch(row -> figure.own(row) != null)) {
        table.derived(figure.heading(), figure::own, figure::format);
      } else {
        table.derived("simulated " + figure.heading(), figure::simulated, figure::format);
      }
    }
    table.number("keys/s", Columns.KEYS_PER_SECOND, FillTable::rate);
    return table.render()
        + ChurnTable.under(named(), designs.first().first())
        + (designs.first().writers() > 1 ? "\n" + FillTable.writers(named()) : "")
        + (numbered ? "\n" + legend() : "");
  }

  /** Starts a table with the columns that tell its rows apart. */
  private TextTable named() {
    return named(designs.rows());
  }

  /** Takes rows in the order of their batches. */
  private TextTable named(List<Result> shown) {
    List<List<?>> order =
        designs.series().stream().<List<?>>map(each -> identity(each.first())).toList();
    List<Result> rows =
        shown.stream()
            .map(row -> row.with(NUMBER, "#" + (order.indexOf(identity(row)) + 1)))
            .toList();

    TextTable table = new TextTable(rows);
    if (designs.byBatch().size() > 1) {
      table.number("batch", Columns.BATCH, TextTable::printable);
    }
    if (numbered) {
      return table.text("design", NUMBER);
    }
    if (designs.differIn(Columns.WORKLOAD)) {
      table.text("workload", Columns.WORKLOAD);
    }
    table.text("key", Columns.KEY);
    return designs.differIn(Columns.INDEX_KIND) ? table.text("kind", Columns.INDEX_KIND) : table;
  }

  private static List<?> identity(Result row) {
    return Arrays.asList(
        row.find(Columns.POLICY),
        row.find(Columns.WORKLOAD),
        row.find(Columns.CAPACITY),
        Design.of(row));
  }

  private String legend() {
    StringBuilder legend = new StringBuilder();
    for (int i = 0; i < designs.series().size(); i++) {
      Result row = designs.series().get(i).first();
      legend.append(
          TextTable.wrap(
              "#" + (i + 1) + " is " + row.get(Columns.WORKLOAD) + " as " + Design.of(row).name()));
    }
    return legend.toString();
  }
}
