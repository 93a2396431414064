package org.leafbench.reports.internal.text;

import java.util.List;
import java.util.Locale;
import org.leafbench.reports.Column;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.Words;

/** What each cure of an explained index costs: its log, its reads, and what it writes itself. */
final class PriceTable {
  private static final Column<String> NAME = Column.text("name");

  private PriceTable() {}

  /** The log is the mean up to the first growth, and the reads are today's. */
  static String render(List<CureRows> cures) {
    List<Result> lines =
        cures.stream()
            .map(
                cure ->
                    cure.first()
                        .with(NAME, (cure.isRecommended() ? "* " : "  ") + cure.name())
                        .with(
                            ExplainColumns.LOG_BYTES_PER_WRITE,
                            cure.rows()
                                .get(Math.min(1, cure.rows().size() - 1))
                                .find(ExplainColumns.LOG_BYTES_PER_WRITE)))
            .toList();
    return new TextTable(lines)
        .text("Simulated price", NAME)
        .number("log/write", ExplainColumns.LOG_BYTES_PER_WRITE, bytes -> Words.whole(bytes) + " B")
        .number("reads/lookup", ExplainColumns.READS_PER_LOOKUP, PriceTable::reads)
        .number("reads/scan", ExplainColumns.READS_PER_SCAN, PriceTable::reads)
        .number("the cure logs", ExplainColumns.CURE_LOG_BYTES, Words::bytes)
        .render();
  }

  private static String reads(double pages) {
    return pages == 0 ? "0" : String.format(Locale.ROOT, "%.2f", pages);
  }
}
