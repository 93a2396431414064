package org.leafbench.reports;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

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

  /** Returns 100,000 keys in pages of 4,096 bytes, with no capacity and a twin that agrees. */
  static Result typed(String workload, String key, double leaves) {
    return Result.EMPTY
        .with(Columns.ENGINE, "sqlite")
        .with(Columns.POLICY, "sqlite")
        .with(Columns.WORKLOAD, workload)
        .with(Columns.BATCH, "1")
        .with(Columns.MEAN_BATCH, 1.0)
        .with(Columns.KEYS, 100_000L)
        .with(Columns.TRIALS, 1L)
        .with(Columns.SOURCE, Columns.MEASURED)
        .with(Columns.LEAVES, leaves)
        .with(Columns.FILL, 0.875)
        .with(Columns.SIMULATED_FILL, 0.875)
        .with(Columns.KEY, key)
        .with(Columns.INDEX_KIND, "primary")
        .with(Columns.ROW_BYTES, 0L)
        .with(Columns.SIMULATED_LEAVES, leaves)
        .with(Columns.BYTE_FILL, 0.875)
        .with(Columns.INDEX_BYTES, 4096 * leaves)
        .with(Columns.BYTES_PER_ROW, 4096 * leaves / 100_000)
        .with(Columns.SIMULATED_BYTES_PER_ROW, 4096 * leaves / 100_000)
        .with(Columns.WHY_NO_THEORY, "The entries differ in size.")
        .with(Columns.HISTOGRAM, new TreeMap<>(Map.of(50, leaves / 4, 100, leaves * 3 / 4)));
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
