package org.leafbench.reports;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/** Results to report on. */
final class Rows {
  private Rows() {}

  static Result measured(int batch, double fill, double expected) {
    return Result.EMPTY
        .with(Columns.ENGINE, "h2")
        .with(Columns.POLICY, "even")
        .with(Columns.WORKLOAD, "batched")
        .with(Columns.CAPACITY, 48L)
        .with(Columns.BATCH, Integer.toString(batch))
        .with(Columns.KEYS, 200_000L)
        .with(Columns.TRIALS, 10L)
        .with(Columns.SOURCE, Columns.MEASURED)
        .with(Columns.LEAVES, 200_000 / fill / 48)
        .with(Columns.FILL, fill)
        .with(Columns.FILL_STDERR, 0.001)
        .with(Columns.EXPECTED_FILL, expected)
        .with(Columns.LIMIT_FILL, expected);
  }

  static String print(Format format, Result... results) throws IOException {
    return print(format, new Report(Map.of(), List.of(results), List.of()));
  }

  static String print(Format format, Report report) throws IOException {
    StringWriter out = new StringWriter();
    format.write(report, out);
    return out.toString();
  }
}
