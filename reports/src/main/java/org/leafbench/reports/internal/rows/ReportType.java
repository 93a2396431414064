package org.leafbench.reports.internal.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.leafbench.reports.Column;
import org.leafbench.reports.Report;

/**
 * What a report is, and so how it is saved and shown. The public {@link Report.Kind} can gain no
 * constant, so there an explanation counts as an inspection.
 */
public enum ReportType {
  RUN(Report.Kind.RUN),
  ADVISE(Report.Kind.ADVISE),
  INSPECT(Report.Kind.INSPECT),
  EXPLAIN(Report.Kind.INSPECT),
  COMPARE(Report.Kind.COMPARE);

  private final Report.Kind kind;

  ReportType(Report.Kind kind) {
    this.kind = kind;
  }

  public static ReportType of(Report report) {
    boolean cures =
        report.results().stream().limit(1).anyMatch(row -> row.has(ExplainColumns.CURE));
    return cures ? EXPLAIN : valueOf(report.kind().name());
  }

  /** Reads the {@code kind} of a saved file. */
  public static ReportType named(String name) {
    return Arrays.stream(values())
        .filter(known -> known.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("its kind, " + name + ", is unknown"));
  }

  public Report.Kind kind() {
    return kind;
  }

  /** Returns the columns that its rows can have, in the order of CSV and JSON. */
  public List<Column<?>> columns() {
    return this == EXPLAIN ? ExplainColumns.ALL : kind.columns();
  }

  /** Returns the {@code kind} of a saved file. A version that does not know it refuses the file. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
