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
  /** A report of more than twice this many indexes starts with this many, and what to do. */
  private static final int FEW = 10;

  private static final Column<Long> SIZE = Column.count("size");
  private static final Column<Long> GAIN = Column.count("gain");
  private static final Column<Double> DEAD = Column.ratio("dead");
  private static final Column<String> NAME = Column.text("name");
  private static final Column<String> ESTIMATE = Column.text("estimate");
  private static final String BARS = " ▁▂▃▄▅▆▇█";

  private IndexTable() {}

  public static String render(List<Result> indexes) {
    if (indexes.isEmpty()) {
      return "No B-tree index was read.\n";
    }
    IndexNames names = new IndexNames(indexes);
    RebuildGains gains = new RebuildGains(indexes);
    List<Result> rows =
        indexes.stream()
            .map(
                row ->
                    row.with(NAME, names.of(row))
                        .with(SIZE, RebuildGains.size(row))
                        .with(
                            ESTIMATE,
                            IndexColumns.ESTIMATED.equals(Fills.source(row)) ? "(estimate)" : null)
                        // With one file, its free space is in the sentence below and in no row.
                        .with(
                            GAIN,
                            gains.files() > 1 && row.has(RECLAIMABLE_BYTES)
                                ? Long.valueOf(gains.of(row))
                                : row.find(RECLAIMABLE_BYTES))
                        .with(DEAD, FillShape.deadShare(row) > 0 ? FillShape.deadShare(row) : null))
            .toList();
    int first = rows.size() > 2 * FEW ? FEW : rows.size();
    IndexFindings findings = new IndexFindings(indexes);
    StringBuilder text =
        new StringBuilder(table(rows.subList(0, first)) + "\n" + TextTable.wrap(findings.totals()));
    findings
        .statements()
        .forEach(
            (locks, statements) -> {
              text.append("\nTo get it back:\n");
              statements.forEach(sql -> text.append(SqlBlock.render(sql)));
              text.append(TextTable.wrap(locks));
            });
    List<String> remarks = findings.remarks(indexes.subList(0, first));
    text.append(remarks.isEmpty() ? "" : "\n");
    remarks.forEach(remark -> text.append(TextTable.wrap(remark)));
    if (first < rows.size()) {
      text.append("\nThe other indexes, which --top ")
          .append(FEW)
          .append(" leaves out:\n\n")
          .append(table(rows.subList(first, rows.size())));
    }
    return text.toString();
  }

  private static String table(List<Result> rows) {
    // The name comes last, so that a long one, or one in wide characters, moves nothing else.
    return new TextTable(rows)
        .number("leaves", Columns.LEAVES, Words::whole)
        .number("fill", Columns.FILL, Ratios::percent)
        .number("0%....100%", FILL_HISTOGRAM, IndexTable::bars)
        .number("dead", DEAD, share -> Words.whole(100 * share) + "%")
        .number("size", SIZE, Words::bytes)
        .number("to gain", GAIN, Words::bytes)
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
