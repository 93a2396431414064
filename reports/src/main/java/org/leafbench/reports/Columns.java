package org.leafbench.reports;

import com.fasterxml.jackson.core.type.TypeReference;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.leafbench.reports.internal.rows.SpaceUse;

/**
 * The columns of a cell's result, in the order of CSV and JSON. docs/reference/results.md explains
 * each.
 */
public final class Columns {
  private static final List<Column<?>> ORDER = new ArrayList<>();

  public static final Column<String> ENGINE = add(Column.text("engine"));
  public static final Column<String> POLICY = add(Column.text("policy"));
  public static final Column<String> WORKLOAD = add(Column.text("workload"));
  public static final Column<Long> CAPACITY = add(Column.count("capacity"));
  public static final Column<String> BATCH = add(Column.label("batch"));
  public static final Column<Long> KEYS = add(Column.count("keys"));
  public static final Column<Long> TRIALS = add(Column.count("trials"));
  public static final Column<Double> LEAVES = add(Column.number("leaves"));
  public static final Column<Double> FILL = add(Column.ratio("fill"));
  public static final Column<Double> FILL_MIN = add(Column.ratio("fill_min"));
  public static final Column<Double> FILL_MAX = add(Column.ratio("fill_max"));
  public static final Column<Double> FILL_STDERR = add(Column.ratio("fill_stderr"));
  public static final Column<Double> SIMULATED_FILL = add(Column.ratio("simulated_fill"));
  public static final Column<Double> EXPECTED_FILL = add(Column.ratio("expected_fill"));
  public static final Column<Double> LIMIT_FILL = add(Column.ratio("limit_fill"));
  public static final Column<Double> BOUND_FILL = add(Column.ratio("bound_fill"));
  public static final Column<Double> KEYS_PER_SECOND = add(Column.number("keys_per_second"));

  /** Where {@link #FILL} comes from: {@link #MEASURED} or {@link #SIMULATED}. */
  public static final Column<String> SOURCE = add(Column.text("source"));

  public static final Column<Boolean> TWIN_IDENTICAL = add(Column.flag("twin_identical"));
  public static final Column<Double> TIME_AVERAGED_FILL = add(Column.ratio("time_averaged_fill"));

  public static final Column<Long> WRITERS = add(Column.count("writers"));
  public static final Column<Long> LOCK_WAITS = add(Column.count("lock_waits"));
  public static final Column<Long> RETRIES = add(Column.count("retries"));
  public static final Column<Double> LATENCY_P50 = add(Column.number("latency_p50_seconds"));
  public static final Column<Double> LATENCY_P95 = add(Column.number("latency_p95_seconds"));
  public static final Column<Double> LATENCY_P99 = add(Column.number("latency_p99_seconds"));

  public static final Column<Double> MEAN_BATCH = add(Column.number("mean_batch"));
  public static final Column<Long> RANK = add(Column.count("rank"));
  public static final Column<Double> SPACE_SAVED = add(Column.ratio("space_saved"));

  public static final Column<Double> AVERAGED_FILL = add(Column.ratio("averaged_fill"));

  public static final Column<String> EXPLANATION =
      add(Column.detail("explanation", new TypeReference<String>() {}));
  public static final Column<List<Trial>> TRIAL_RESULTS =
      add(Column.detail("trial_results", new TypeReference<List<Trial>>() {}));
  public static final Column<List<Checkpoint>> GROWTH =
      add(Column.detail("growth", new TypeReference<List<Checkpoint>>() {}));
  public static final Column<SortedMap<Integer, Double>> HISTOGRAM = add(histogram("histogram"));
  public static final Column<SortedMap<Integer, Double>> EXPECTED_HISTOGRAM =
      add(histogram("expected_histogram"));
  public static final Column<SortedMap<Integer, Double>> LIMIT_SHARES =
      add(histogram("limit_shares"));

  public static final Column<List<Integer>> LEAF_STRIP = add(strip("leaf_strip"));
  public static final Column<List<Integer>> SIMULATED_LEAF_STRIP =
      add(strip("simulated_leaf_strip"));
  public static final Column<Long> CELL = add(Column.detail("cell", new TypeReference<Long>() {}));

  public static final Column<Double> KEYS_PER_SECOND_STDERR =
      add(Column.number("keys_per_second_stderr"));

  /** Whether other cells ran while this one was timed. */
  public static final Column<Boolean> SHARED_CORES = add(Column.flag("shared_cores"));

  /** The key's columns, or {@link #RANK_KEY}. Results of format 1 have none, which means ranks. */
  public static final Column<String> KEY = add(Column.text("key"));

  public static final Column<String> INDEX_KIND = add(Column.text("index_kind"));
  public static final Column<Long> ROW_BYTES = add(Column.count("row_bytes"));
  public static final Column<Double> SIMULATED_LEAVES = add(Column.number("simulated_leaves"));
  public static final Column<Double> BYTE_FILL = add(Column.ratio("byte_fill"));
  public static final Column<Double> INDEX_BYTES = add(Column.number("index_bytes"));
  public static final Column<Double> BYTES_PER_ROW = add(Column.number("bytes_per_row"));
  public static final Column<String> WHY_NO_THEORY = add(Column.text("why_no_theory"));

  /** What advice for an engine changed about the index. */
  public static final Column<String> CHANGE = add(Column.text("change"));

  public static final Column<Double> SIMULATED_BYTES_PER_ROW =
      add(Column.number("simulated_bytes_per_row"));

  /** How keys were deleted. A cell that only inserts has none. */
  public static final Column<String> CHURN = add(Column.text("churn"));

  public static final Column<Double> LIVE_KEYS = add(Column.number("live_keys"));
  public static final Column<Double> DEAD_ENTRIES = add(Column.number("dead_entries"));
  public static final Column<Double> FREE_PAGES = add(Column.number("free_pages"));
  public static final Column<Long> PRELOAD = add(Column.count("preload"));
  public static final Column<Long> VACUUM_EVERY = add(Column.count("vacuum_every"));
  public static final Column<String> ON_DELETE = add(Column.text("on_delete"));
  public static final Column<Double> DELETES = add(Column.number("deletes"));

  /** This and the next three are counted by the simulator or the twin, never by an engine. */
  public static final Column<Double> SIMULATED_MERGES = add(Column.number("simulated_merges"));

  public static final Column<Double> SIMULATED_FREED_LEAVES =
      add(Column.number("simulated_freed_leaves"));
  public static final Column<Double> SPLITS_PER_OPERATION =
      add(Column.ratio("splits_per_operation"));
  public static final Column<Double> MERGES_PER_OPERATION =
      add(Column.ratio("merges_per_operation"));
  public static final Column<List<SpaceUse>> SPACE =
      add(Column.detail("space", new TypeReference<List<SpaceUse>>() {}));

  /** Under deletes, the keys that an engine or its twin inserts before their deletes follow. */
  public static final Column<Long> COMMIT_KEYS =
      add(Column.detail("commit_keys", new TypeReference<Long>() {}));

  /** This and the next two are measured, or simulated where {@link #SOURCE} says so. */
  public static final Column<Double> PAGE_WRITES = add(Column.number("page_writes"));

  public static final Column<Double> PAGE_READS = add(Column.number("page_reads"));
  public static final Column<Double> LOG_BYTES = add(Column.number("log_bytes"));
  public static final Column<Long> CACHE_PAGES = add(Column.count("cache_pages"));
  public static final Column<Long> CHECKPOINT_KEYS = add(Column.count("checkpoint_keys"));
  public static final Column<Double> SIMULATED_PAGE_WRITES =
      add(Column.number("simulated_page_writes"));
  public static final Column<Double> SIMULATED_PAGE_READS =
      add(Column.number("simulated_page_reads"));
  public static final Column<Double> SIMULATED_LOG_BYTES =
      add(Column.number("simulated_log_bytes"));
  public static final Column<Double> EXPECTED_PAGE_WRITES =
      add(Column.number("expected_page_writes"));
  public static final Column<Double> EXPECTED_PAGE_READS =
      add(Column.number("expected_page_reads"));

  /** The cache as it was asked for, which in bytes is another number of pages in each engine. */
  public static final Column<String> CACHE = add(Column.text("cache"));

  /** Why a figure of cost is missing, or how far it can be trusted. */
  public static final Column<String> COST_NOTE = add(Column.text("cost_note"));

  public static final String RANK_KEY = "rank";
  public static final String MEASURED = "measured";
  public static final String SIMULATED = "simulated";

  /** The columns that tell one cell of ranks from another. Others also need their design. */
  static final List<Column<?>> IDENTITY = List.of(ENGINE, POLICY, WORKLOAD, CAPACITY, BATCH);

  private Columns() {}

  static List<Column<?>> all() {
    return List.copyOf(ORDER);
  }

  private static Column<SortedMap<Integer, Double>> histogram(String name) {
    return Column.detail(name, new TypeReference<SortedMap<Integer, Double>>() {});
  }

  private static Column<List<Integer>> strip(String name) {
    return Column.detail(name, new TypeReference<List<Integer>>() {});
  }

  private static <T> Column<T> add(Column<T> column) {
    ORDER.add(column);
    return column;
  }
}
