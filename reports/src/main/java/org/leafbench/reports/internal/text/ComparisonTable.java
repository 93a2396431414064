package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.internal.rows.ComparisonColumns.AFTER;
import static org.leafbench.reports.internal.rows.ComparisonColumns.BEFORE;
import static org.leafbench.reports.internal.rows.ComparisonColumns.FILL_CHANGE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.rows.CostFigure;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.workloads.internal.Words;

/** Two runs side by side, for people. */
public final class ComparisonTable {
  private static final Column<String> NAME = Column.text("name");

  private ComparisonTable() {}

  public static String render(Report report) {
    return blocks(report.results()).entrySet().stream()
            .map(
                block ->
                    TextTable.wrap(block.getKey())
                        + "\n"
                        + table(block.getValue())
                        + costs(block.getValue())
                        + "\n")
            .collect(joining())
        + TextTable.wrap(String.join(" ", findings(report)));
  }

  /** Returns the rows that differ only in their batch, or all the indexes, by their title. */
  public static Map<String, List<Result>> blocks(List<Result> rows) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(ComparisonTable::title, LinkedHashMap::new, Collectors.toList()));
  }

  public static String name(Result row) {
    return row.get(row.has(BEFORE.subject()) ? BEFORE.subject() : AFTER.subject());
  }

  /** Returns the largest change first, and then what else differs. */
  public static List<String> findings(Report report) {
    List<Result> pairs = report.results().stream().filter(row -> row.has(FILL_CHANGE)).toList();
    List<String> sentences = new ArrayList<>();
    // Fills of different keys say little of their sizes, so the size comes first.
    pairs.stream()
        .filter(
            row ->
                ComparisonColumns.isTyped(row)
                    && row.has(BEFORE.bytesPerRow())
                    && row.has(AFTER.bytesPerRow())
                    && resized(row) > 1e-9)
        .max(Comparator.comparingDouble(ComparisonTable::resized))
        .ifPresent(
            row ->
                sentences.add(
                    largest(
                        "size",
                        row,
                        side -> DesignTable.perRow(row.get(side.bytesPerRow())) + " bytes a row")));
    sentences.add(
        pairs.stream()
            .filter(row -> Math.abs(row.get(FILL_CHANGE)) > 1e-9)
            .max(Comparator.comparingDouble(row -> Math.abs(row.get(FILL_CHANGE))))
            .map(row -> largest("fill", row, side -> Ratios.percent(row.get(side.fill()))))
            .orElse("The fill is the same before and after."));
    Stream.of(CostFigure.values())
        .forEach(figure -> costChange(figure, pairs).ifPresent(sentences::add));
    if (pairs.stream().anyMatch(row -> row.has(BEFORE.reclaimableBytes()))) {
      sentences.add(space(pairs));
    }
    long alone =
        report.results().stream()
            .filter(row -> !row.has(BEFORE.subject()) || !row.has(AFTER.subject()))
            .count();
    if (alone > 0) {
      sentences.add(alone + (alone == 1 ? " row is" : " rows are") + " in only one of the two.");
    }
    if (pairs.stream()
        .anyMatch(
            row ->
                row.has(Columns.BATCH)
                    && !Objects.equals(row.find(BEFORE.keys()), row.find(AFTER.keys())))) {
      sentences.add("The two runs differ in their number of keys.");
    }
    report
        .environment()
        .forEach(
            (name, before) -> {
              String after = report.environment().get(name.replaceFirst("^before_", "after_"));
              if (name.matches("before_(engine_.*|leafbench|java)")
                  && after != null
                  && !after.equals(before)) {
                sentences.add("The version went from " + before + " to " + after + ".");
              }
            });
    return sentences;
  }

  private static Optional<String> costChange(CostFigure figure, List<Result> pairs) {
    Column<Double> before = BEFORE.perKey(figure);
    Column<Double> after = AFTER.perKey(figure);
    return pairs.stream()
        .filter(row -> row.has(before) && row.has(after))
        .filter(row -> !figure.format(row.get(before)).equals(figure.format(row.get(after))))
        .max(Comparator.comparingDouble(row -> Math.abs(row.get(after) - row.get(before))))
        .map(
            row ->
                largest(
                    figure.words() + " a key",
                    row,
                    side -> figure.format(row.get(side.perKey(figure)))));
  }

  private static String space(List<Result> pairs) {
    Function<Column<Long>, String> total =
        column ->
            Words.bytes(
                pairs.stream().mapToLong(row -> requireNonNullElse(row.find(column), 0L)).sum());
    return "The leaves went from "
        + total.apply(BEFORE.leafBytes())
        + " to "
        + total.apply(AFTER.leafBytes())
        + ", and what a rebuild would give back from "
        + total.apply(BEFORE.reclaimableBytes())
        + " to "
        + total.apply(AFTER.reclaimableBytes())
        + ".";
  }

  private static double resized(Result row) {
    return Math.abs(Math.log(row.get(AFTER.bytesPerRow()) / row.get(BEFORE.bytesPerRow())));
  }

  private static String largest(
      String figure, Result row, Function<ComparisonColumns.Side, String> value) {
    return "The "
        + figure
        + " changed most for "
        + name(row)
        + (row.has(Columns.BATCH) ? ", batch " + row.get(Columns.BATCH) : "")
        + ": from "
        + value.apply(BEFORE)
        + " "
        + row.get(BEFORE.source())
        + " to "
        + value.apply(AFTER)
        + " "
        + row.get(AFTER.source())
        + ".";
  }

  private static String title(Result row) {
    if (!row.has(Columns.WORKLOAD)) {
      return "Indexes, measured";
    }
    String before = side(row, BEFORE);
    String after = side(row, AFTER);
    String subject =
        before.isEmpty()
            ? "only after: " + after
            : after.isEmpty()
                ? "only before: " + before
                : before.equals(after) ? before : before + " -> " + after;
    return subject + ", " + row.get(Columns.WORKLOAD) + " workload";
  }

  private static String side(Result row, ComparisonColumns.Side side) {
    return row.has(side.subject())
        ? row.get(side.subject()) + " (" + row.get(side.source()) + ")"
        : "";
  }

  private static String table(List<Result> rows) {
    boolean indexes = !rows.get(0).has(Columns.BATCH);
    TextTable table =
        new TextTable(rows.stream().map(row -> row.with(NAME, indexes ? name(row) : null)).toList())
            .number("batch", Columns.BATCH, TextTable::printable)
            .number("before", BEFORE.fill(), Ratios::percent)
            .number("after", AFTER.fill(), Ratios::percent)
            .number(
                "change",
                FILL_CHANGE,
                change -> (change >= 0.00005 ? "+" : "") + Ratios.points(change))
            .number("+/-", ComparisonColumns.CHANGE_STDERR, Ratios::points);
    if (ComparisonColumns.isTyped(rows.get(0))) {
      table
          .number("bytes/row before", BEFORE.bytesPerRow(), DesignTable::perRow)
          .number("bytes/row after", AFTER.bytesPerRow(), DesignTable::perRow);
    }
    addIfAny(table, rows, "dead", ComparisonColumns.Side::deadEntries);
    addIfAny(table, rows, "free", ComparisonColumns.Side::freePages);
    return table
        .number("keys/s before", BEFORE.keysPerSecond(), FillTable::rate)
        .number("keys/s after", AFTER.keysPerSecond(), FillTable::rate)
        .number("size before", BEFORE.leafBytes(), Words::bytes)
        .number("size after", AFTER.leafBytes(), Words::bytes)
        .text("index", NAME)
        .render();
  }

  /** Returns a table for each figure of cost that either run has. */
  private static String costs(List<Result> rows) {
    StringBuilder text = new StringBuilder();
    for (CostFigure figure : CostFigure.values()) {
      if (rows.stream()
          .anyMatch(row -> row.has(BEFORE.perKey(figure)) || row.has(AFTER.perKey(figure)))) {
        text.append("\n" + Words.capitalized(figure.words()) + " for each key:\n")
            .append(
                new TextTable(rows)
                    .number("batch", Columns.BATCH, TextTable::printable)
                    .number("before", BEFORE.perKey(figure), figure::format)
                    .number("after", AFTER.perKey(figure), figure::format)
                    .render());
      }
    }
    return text.toString();
  }

  /** Adds a count of both runs, unless it is 0 throughout. */
  private static void addIfAny(
      TextTable table,
      List<Result> rows,
      String name,
      Function<ComparisonColumns.Side, Column<Double>> count) {
    if (Stream.of(BEFORE, AFTER)
        .map(count)
        .anyMatch(
            column -> rows.stream().anyMatch(row -> row.has(column) && row.get(column) > 0))) {
      table
          .number(name + " before", count.apply(BEFORE), Words::whole)
          .number(name + " after", count.apply(AFTER), Words::whole);
    }
  }
}
