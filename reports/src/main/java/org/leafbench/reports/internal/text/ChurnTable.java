package org.leafbench.reports.internal.text;

import java.util.Locale;
import java.util.function.Function;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** What deletes have left in the trees, and what they cost in splits and merges. */
final class ChurnTable {
  private ChurnTable() {}

  /** Starts a table with the columns that tell a block's rows apart. */
  static TextTable named(Series block) {
    TextTable table = new TextTable(block.rows());
    if (block.differIn(Columns.CHURN)) {
      table.text("churn", Columns.CHURN);
    }
    if (block.differIn(Columns.ON_DELETE)) {
      table.text("on delete", Columns.ON_DELETE);
    }
    return table.number("batch", Columns.BATCH, TextTable::printable);
  }

  /** Ends a table that names its rows, to go under another. Theory alone and inserts get none. */
  static String under(TextTable named, Result first) {
    if (!first.has(Columns.DELETES)) {
      return "";
    }
    named.number("live keys", Columns.LIVE_KEYS, Words::whole);
    // A rule by count has neither.
    if (first.has(Columns.INDEX_KIND)) {
      named
          .number("dead entries", Columns.DEAD_ENTRIES, Words::whole)
          .number("free pages", Columns.FREE_PAGES, Words::whole);
    }
    boolean twin = Fills.isMeasured(first) && first.has(Columns.SPLITS_PER_OPERATION);
    return "\n"
        + events(named, true).render()
        + (twin ? "The splits and merges are simulated, in the engine's twin.\n" : "");
  }

  /** Adds the splits and merges for each operation, which only the simulator can count. */
  static TextTable events(TextTable table, boolean merges) {
    Function<Double, String> rate = each -> String.format(Locale.ROOT, "%.5f", each);
    table.number("splits/op", Columns.SPLITS_PER_OPERATION, rate);
    return merges ? table.number("merges/op", Columns.MERGES_PER_OPERATION, rate) : table;
  }
}
