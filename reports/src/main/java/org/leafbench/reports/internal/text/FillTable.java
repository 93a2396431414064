package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.Design;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** The table for people: a block for each series, with what stands out in it underneath. */
public final class FillTable {
  private static final Column<Double> RATE_ERROR = Column.ratio("rate_error");
  private static final String SHARED_CORES =
      "Other cells ran while these were timed; for rates to compare, use --threads 1.";

  private FillTable() {}

  public static String render(List<Result> results) {
    CacheSweep sweep = new CacheSweep(results);
    List<Series> all = Series.of(sweep.folded());
    List<ComparedDesigns> compared = ComparedDesigns.among(all);
    List<String> blocks = new ArrayList<>();
    List<Series> plain = Series.blocks(ComparedDesigns.others(all, compared));
    for (Series series : all) {
      plain.stream()
          .filter(block -> block.first().equals(series.first()))
          .forEach(block -> blocks.add(block(block, sweep)));
      compared.stream()
          .filter(designs -> designs.first().equals(series))
          .forEach(designs -> blocks.add(DesignTable.block(designs, sweep)));
    }
    String reasons =
        Stream.concat(TheoryGaps.reasons(all).stream(), new CostFindings(sweep).notes().stream())
            .map(TextTable::wrap)
            .collect(Collectors.joining());
    if (!reasons.isEmpty()) {
      blocks.add(reasons);
    }
    return String.join("\n", blocks);
  }

  private static String block(Series series, CacheSweep sweep) {
    TextTable table =
        ChurnTable.named(new Series(series.rows().stream().map(FillTable::withRateError).toList()))
            .number("leaves", Columns.LEAVES, Words::whole);
    if (Fills.isMeasured(series.first())) {
      table
          .number("measured", Columns.FILL, Ratios::percent)
          .number("+/-", Columns.FILL_STDERR, Ratios::points)
          .number("simulated", Columns.SIMULATED_FILL, Ratios::percent);
    } else {
      table
          .number("simulated", Columns.FILL, Ratios::percent)
          .number("+/-", Columns.FILL_STDERR, Ratios::points)
          .number("time-avg", Columns.TIME_AVERAGED_FILL, Ratios::percent);
    }
    table
        .number("expected", Columns.EXPECTED_FILL, Ratios::percent)
        .number("limit", Columns.LIMIT_FILL, Ratios::percent)
        .number("bound", Columns.BOUND_FILL, Ratios::percent)
        .number("keys/s", Columns.KEYS_PER_SECOND, FillTable::rate)
        .number("+/-", RATE_ERROR, share -> String.format(Locale.ROOT, "%.0f%%", 100 * share));
    boolean sized = Design.isTyped(series.first()) && series.first().has(Columns.INDEX_BYTES);
    return TextTable.wrap(series.title() + extent(series.rows()))
        + "\n"
        + table.render()
        + ChurnTable.under(ChurnTable.named(series), series.first())
        + (sized ? "\n" + DesignTable.sizes(series) : "")
        + (series.writers() > 1 ? "\n" + writers(ChurnTable.named(series)) : "")
        + remarks(Findings.of(series), series.rows())
        + firstCache(series.rows(), sweep)
        + CostTable.under(series.rows(), sweep, rows -> ChurnTable.named(new Series(rows)))
        + remarks(new CostFindings(sweep).ofBatches(series), List.of());
  }

  /** Says which of an engine's runs the table above is of. A simulated tree is the same in all. */
  static String firstCache(List<Result> folded, CacheSweep sweep) {
    List<String> caches = CacheSweep.caches(sweep.unfold(folded));
    return caches.size() > 1 && Fills.isMeasured(folded.get(0))
        ? TextTable.wrap("The figures above are from the run with cache " + caches.get(0) + ".")
        : "";
  }

  /** Returns what stands under a table, after an empty line. */
  static String remarks(List<String> findings, List<Result> rows) {
    boolean shared =
        rows.stream().anyMatch(row -> Boolean.TRUE.equals(row.find(Columns.SHARED_CORES)));
    String text =
        TextTable.wrap(String.join(" ", findings)) + (shared ? TextTable.wrap(SHARED_CORES) : "");
    return text.isEmpty() ? "" : "\n" + text;
  }

  private static Result withRateError(Result row) {
    Double rate = row.find(Columns.KEYS_PER_SECOND);
    Double error = row.find(Columns.KEYS_PER_SECOND_STDERR);
    return rate == null || error == null || rate == 0 ? row : row.with(RATE_ERROR, error / rate);
  }

  /** Ends a table that names its rows with what their writers met. */
  static String writers(TextTable named) {
    Function<Double, String> millis = seconds -> String.format(Locale.ROOT, "%.1f", 1000 * seconds);
    return named
        .number("writers", Columns.WRITERS, Words::whole)
        .number("p50 ms", Columns.LATENCY_P50, millis)
        .number("p95 ms", Columns.LATENCY_P95, millis)
        .number("p99 ms", Columns.LATENCY_P99, millis)
        .number("lock waits", Columns.LOCK_WAITS, Words::whole)
        .number("retries", Columns.RETRIES, Words::whole)
        .render();
  }

  static String extent(List<Result> rows) {
    long keys = rows.stream().mapToLong(row -> row.get(Columns.KEYS)).max().orElseThrow();
    Long trials = rows.get(0).find(Columns.TRIALS);
    return ", "
        + Words.whole(keys)
        + (rows.get(0).has(Columns.CHURN) ? " inserts" : " keys")
        + (trials == null ? "" : ", " + trials + (trials == 1 ? " trial" : " trials"));
  }

  static String rate(double perSecond) {
    if (perSecond >= 999_500) {
      return String.format(Locale.ROOT, perSecond < 1e8 ? "%.1fM" : "%.0fM", perSecond / 1e6);
    }
    return perSecond >= 10_000 ? Words.whole(perSecond / 1e3) + "k" : Words.whole(perSecond);
  }
}
