package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;
import static org.leafbench.reports.IndexColumns.FILL_HISTOGRAM;
import static org.leafbench.reports.IndexColumns.RECLAIMABLE_BYTES;
import static org.leafbench.reports.IndexColumns.SHAPE;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.metrics.Gauges;
import org.leafbench.reports.internal.rows.FillShape;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.rows.RebuildGains;
import org.leafbench.workloads.internal.Words;

/** Inspected indexes for people, worst first, with what their shapes suggest underneath. */
public final class IndexTable {
  /** A report of more indexes than this folds away those with nothing to gain. */
  private static final int FEW = 10;

  private static final Column<Long> SIZE = Column.count("size");

  private static final Column<Double> DEAD = Column.ratio("dead");
  private static final Column<String> NAME = Column.text("name");
  private static final Column<String> ESTIMATE = Column.text("estimate");
  private static final String BARS = " ▁▂▃▄▅▆▇█";

  private IndexTable() {}

  /** Takes whether {@code explain} can give a plan for them. */
  public static String render(List<Result> indexes, boolean hasPlan) {
    if (indexes.isEmpty()) {
      return "No B-tree index was read.\n";
    }
    IndexNames names = new IndexNames(indexes);

    List<Result> rows =
        indexes.stream()
            .filter(row -> indexes.size() <= FEW || IndexFindings.hasGain(row))
            .map(
                row ->
                    row.with(NAME, names.of(row))
                        .with(SIZE, RebuildGains.size(row))
                        .with(
                            ESTIMATE,
                            IndexColumns.ESTIMATED.equals(Fills.source(row)) ? "(estimate)" : null)
                        .with(DEAD, FillShape.deadShare(row) > 0 ? FillShape.deadShare(row) : null))
            .toList();
    IndexFindings findings = new IndexFindings(indexes, hasPlan);
    StringBuilder text = new StringBuilder(rows.isEmpty() ? "" : table(rows) + "\n");
    text.append(
        TextTable.wrap(
            folded(indexes.size(), rows.size()) + findings.totals() + findings.freeSpace()));
    findings
        .statements()
        .forEach(
            (locks, statements) -> {
              text.append("\nTo get it back:\n");
              statements.forEach(sql -> text.append(SqlBlock.render(sql)));
              text.append(TextTable.wrap(locks));
            });
    List<String> remarks = findings.remarks(rows);
    text.append(remarks.isEmpty() ? "" : "\n");
    remarks.forEach(remark -> text.append(TextTable.wrap(remark)));
    return text.toString();
  }

  private static String folded(int all, int shown) {
    return all == shown
        ? ""
        : "%s %s little or nothing to gain; --format csv lists all. "
            .formatted(
                shown == 0 ? "All " + Words.whole(all) : Words.whole(all - shown) + " more",
                all - shown == 1 ? "index has" : "indexes have");
  }

  private static String table(List<Result> rows) {
    // The name comes last, so that a long one, or one in wide characters, moves nothing else.
    return new TextTable(rows)
        .number("leaves", Columns.LEAVES, Words::whole)
        .number("fill", Columns.FILL, Ratios::percent)
        .number("0%....100%", FILL_HISTOGRAM, IndexTable::bars)
        .number("dead", DEAD, share -> Words.whole(100 * share) + "%")
        .number("size", SIZE, Words::bytes)
        .number("to gain", RECLAIMABLE_BYTES, Words::bytes)
        .text("", ESTIMATE)
        .text("shape", SHAPE)
        .text("index", NAME)
        .render();
  }

  private static String bars(SortedMap<Integer, Long> leaves) {
    double[] tenths = Gauges.tenths(leaves, 100);
    double most = Math.max(1, Arrays.stream(tenths).max().orElseThrow());
    return Arrays.stream(tenths)
        .mapToObj(
            count ->
                String.valueOf(BARS.charAt((int) Math.ceil(count / most * (BARS.length() - 1)))))
        .collect(joining());
  }
}
