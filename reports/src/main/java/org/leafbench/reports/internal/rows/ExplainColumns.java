package org.leafbench.reports.internal.rows;

import com.fasterxml.jackson.core.type.TypeReference;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;

/**
 * The columns of an explained index, which has a row for each cure and growth. The first row is the
 * index as it is, and alone has the sentences and the histograms.
 */
public final class ExplainColumns {
  /** The index under one cure at one growth. The expected leaves are theory's, where it applies. */
  public record Size(
      double growth, long leaves, long indexBytes, @Nullable Double expectedLeaves) {}

  public static final Column<String> CAUSE = Column.text("cause");
  public static final Column<String> CAUSES = Column.text("causes");
  public static final Column<Long> MEASURED_LEAVES = Column.count("measured_leaves");
  public static final Column<Long> REPLAYED_LEAVES = Column.count("replayed_leaves");
  public static final Column<String> CURE = Column.text("cure");
  public static final Column<Double> GROWTH = Column.number("growth");
  public static final Column<Double> EXPECTED_LEAVES = Column.number("expected_leaves");
  public static final Column<Long> RECOMMENDED = Column.count("recommended");
  public static final Column<Double> GAIN_GONE_AT = Column.number("gain_gone_at");
  public static final Column<String> ACTION = Column.text("action");
  public static final Column<String> SIDE_EFFECT = Column.text("side_effect");
  public static final Column<String> KEY_COLUMNS = Column.text("key_columns");
  public static final Column<Long> ROWS = Column.count("rows");
  public static final Column<Long> ROWS_READ = Column.count("rows_read");
  public static final Column<Double> ERROR = Column.ratio("error");
  public static final Column<String> INSERT_ORDER = Column.text("insert_order");
  public static final Column<String> TRAFFIC = Column.text("traffic");
  public static final Column<String> TRAFFIC_SOURCE = Column.text("traffic_source");
  public static final Column<String> TRAFFIC_EVIDENCE = Column.text("traffic_evidence");
  public static final Column<Long> SETTLED_BYTES = Column.count("settled_bytes");
  public static final Column<Long> GAIN_LASTS = Column.count("gain_lasts");
  public static final Column<Double> GAIN_GONE_AFTER_SECONDS =
      Column.number("gain_gone_after_seconds");

  /** The mean over the writes from now up to the row's growth. */
  public static final Column<Double> LOG_BYTES_PER_WRITE = Column.number("log_bytes_per_write");

  public static final Column<Double> READS_PER_LOOKUP = Column.number("reads_per_lookup");
  public static final Column<Double> READS_PER_SCAN = Column.number("reads_per_scan");
  public static final Column<Long> CURE_PAGE_WRITES = Column.count("cure_page_writes");
  public static final Column<Long> CURE_LOG_BYTES = Column.count("cure_log_bytes");
  public static final Column<String> PRICE = Column.text("price");
  public static final Column<String> FINDING = Column.text("finding");
  public static final Column<String> EVIDENCE = Column.text("evidence");
  public static final Column<String> ADVICE = Column.text("advice");
  public static final Column<SortedMap<Integer, Long>> MEASURED_HISTOGRAM =
      IndexColumns.FILL_HISTOGRAM;
  public static final Column<SortedMap<Integer, Long>> REPLAYED_HISTOGRAM =
      TypedColumn.ofDetails("replayed_histogram", new TypeReference<SortedMap<Integer, Long>>() {});

  /** Each cure has it in its row of growth 0. */
  public static final Column<List<Size>> CURVE =
      TypedColumn.ofDetails("curve", new TypeReference<List<Size>>() {});

  public static final List<Column<?>> ALL =
      List.of(
          Columns.ENGINE,
          IndexColumns.SCHEMA,
          IndexColumns.TABLE,
          IndexColumns.INDEX,
          CAUSE,
          MEASURED_LEAVES,
          REPLAYED_LEAVES,
          CURE,
          GROWTH,
          Columns.LEAVES,
          IndexColumns.INDEX_BYTES,
          Columns.FILL,
          IndexColumns.SQL,
          Columns.SOURCE,
          EXPECTED_LEAVES,
          RECOMMENDED,
          GAIN_GONE_AT,
          ACTION,
          SIDE_EFFECT,
          CAUSES,
          KEY_COLUMNS,
          ROWS,
          ROWS_READ,
          ERROR,
          INSERT_ORDER,
          Columns.CHURN,
          IndexColumns.CAVEAT,
          FINDING,
          EVIDENCE,
          ADVICE,
          MEASURED_HISTOGRAM,
          REPLAYED_HISTOGRAM,
          CURVE,
          IndexColumns.LOCKS,
          TRAFFIC,
          TRAFFIC_SOURCE,
          SETTLED_BYTES,
          GAIN_LASTS,
          GAIN_GONE_AFTER_SECONDS,
          TRAFFIC_EVIDENCE,
          LOG_BYTES_PER_WRITE,
          READS_PER_LOOKUP,
          READS_PER_SCAN,
          CURE_PAGE_WRITES,
          CURE_LOG_BYTES,
          Columns.CHECKPOINT_KEYS,
          Columns.CACHE_PAGES,
          PRICE);

  /** What tells one index from another. */
  public static final List<Column<?>> IDENTITY =
      List.of(Columns.ENGINE, IndexColumns.SCHEMA, IndexColumns.TABLE, IndexColumns.INDEX);

  /** What every row has. */
  public static final List<Column<?>> REQUIRED =
      List.of(
          Columns.ENGINE,
          IndexColumns.SCHEMA,
          IndexColumns.TABLE,
          IndexColumns.INDEX,
          CAUSE,
          MEASURED_LEAVES,
          REPLAYED_LEAVES,
          CURE,
          GROWTH,
          Columns.LEAVES,
          IndexColumns.INDEX_BYTES,
          Columns.SOURCE,
          RECOMMENDED,
          KEY_COLUMNS,
          ROWS);

  private ExplainColumns() {}
}
