package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/**
 * The index that a cell's keys went into. A row that does not say, as in format 1 or from a rule by
 * count, stands for ranks in a primary key.
 */
public record Design(String key, String kind, long rowBytes) {
  /** The columns that hold a design. */
  public static final List<Column<?>> COLUMNS =
      List.of(Columns.KEY, Columns.INDEX_KIND, Columns.ROW_BYTES);

  private static final String PRIMARY = "primary";

  public static Design of(Result row) {
    return new Design(
        requireNonNullElse(row.find(Columns.KEY), Columns.RANK_KEY),
        requireNonNullElse(row.find(Columns.INDEX_KIND), PRIMARY),
        requireNonNullElse(row.find(Columns.ROW_BYTES), 0L));
  }

  /** Tells whether a row's keys are real values, and not ranks. */
  public static boolean isTyped(Result row) {
    return !of(row).key.equals(Columns.RANK_KEY);
  }

  /** Returns a row with its design spelled out, so that rows of any age can be matched. */
  public static Result spelledOut(Result row) {
    Design design = of(row);
    return row.with(Columns.KEY, design.key)
        .with(Columns.INDEX_KIND, design.kind)
        .with(Columns.ROW_BYTES, design.rowBytes);
  }

  /** Returns a name such as "uuid", or "uuid (secondary)" if the key is not the primary one. */
  public String name() {
    return kind.equals(PRIMARY) ? key : key + " (" + kind + ")";
  }

  public String payload() {
    return rowBytes + " bytes of payload";
  }

  /**
   * Returns a phrase such as "primary key uuid" or "secondary key int,text, 200 bytes of payload".
   */
  @Override
  public String toString() {
    return kind + " key " + key + (rowBytes > 0 ? ", " + payload() : "");
  }
}
