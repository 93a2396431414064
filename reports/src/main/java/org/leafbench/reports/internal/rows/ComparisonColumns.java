package org.leafbench.reports.internal.rows;

import java.util.List;
import java.util.stream.Stream;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/** The columns of one cell or index in two runs, beside the workload and batch of a cell. */
public final class ComparisonColumns {
  public static final Column<Double> FILL_CHANGE = Column.ratio("fill_change");
  public static final Column<Double> CHANGE_STDERR = Column.ratio("fill_change_stderr");
  public static final Side BEFORE = new Side("before");
  public static final Side AFTER = new Side("after");

  public static final List<Column<?>> ALL =
      Stream.<List<Column<?>>>of(
              List.of(
                  Columns.WORKLOAD, Columns.BATCH, Columns.MEAN_BATCH, FILL_CHANGE, CHANGE_STDERR),
              BEFORE.first(),
              AFTER.first(),
              List.of(BEFORE.key(), AFTER.key(), BEFORE.bytesPerRow(), AFTER.bytesPerRow()),
              BEFORE.ofDeletes(),
              AFTER.ofDeletes(),
              List.<Column<?>>copyOf(BEFORE.costs()),
              List.<Column<?>>copyOf(AFTER.costs()))
          .flatMap(List::stream)
          .toList();

  private ComparisonColumns() {}

  /** Tells whether either run gave a cell real values, and not ranks. */
  public static boolean isTyped(Result row) {
    return Stream.of(BEFORE.key(), AFTER.key())
        .anyMatch(key -> row.has(key) && !row.get(key).equals(Columns.RANK_KEY));
  }

  /**
   * The columns of one of the two runs.
   *
   * @param subject the engine or rule with its capacity and design, or the index
   * @param source whether the fill is measured, simulated or expected
   */
  public record Side(
      Column<String> subject,
      Column<String> source,
      Column<Long> keys,
      Column<Double> leaves,
      Column<Double> fill,
      Column<Double> keysPerSecond,
      Column<Long> leafBytes,
      Column<Long> reclaimableBytes,
      Column<String> key,
      Column<Double> bytesPerRow,
      Column<String> churn,
      Column<Double> liveKeys,
      Column<Double> deadEntries,
      Column<Double> freePages,
      List<Column<Double>> costs) {
    Side(String name) {
      this(
          Column.text(name),
          Column.text(name + "_source"),
          Column.count(name + "_keys"),
          Column.number(name + "_leaves"),
          Column.ratio(name + "_fill"),
          Column.number(name + "_keys_per_second"),
          Column.count(name + "_leaf_bytes"),
          Column.count(name + "_reclaimable_bytes"),
          Column.text(name + "_key"),
          Column.number(name + "_bytes_per_row"),
          Column.text(name + "_churn"),
          Column.number(name + "_live_keys"),
          Column.number(name + "_dead_entries"),
          Column.number(name + "_free_pages"),
          Stream.of(CostFigure.values())
              .map(figure -> Column.number(name + "_" + figure.columnName() + "_per_key"))
              .toList());
    }

    @SuppressWarnings("EnumOrdinal") // The list was made from the figures, in their order.
    public Column<Double> perKey(CostFigure figure) {
      return costs.get(figure.ordinal());
    }

    List<Column<?>> ofDeletes() {
      return List.of(churn, liveKeys, deadEntries, freePages);
    }

    /** Returns those of format 1, which keep their places. */
    List<Column<?>> first() {
      return List.of(
          subject, source, keys, leaves, fill, keysPerSecond, leafBytes, reclaimableBytes);
    }
  }
}
