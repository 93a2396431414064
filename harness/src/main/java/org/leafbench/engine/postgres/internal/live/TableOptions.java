package org.leafbench.engine.postgres.internal.live;

import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.leafbench.engine.postgres.internal.connect.Transaction;

/**
 * The options of a table that a cure may change, with the server's settings where it has none.
 *
 * @param serverVacuums whether autovacuum runs at all
 * @param enabled whether this table allows it
 * @param baseRows the dead rows that start a vacuum, beside {@code scaleFactor} of the table
 */
record TableOptions(
    boolean serverVacuums, boolean enabled, double baseRows, double scaleFactor, int fillFactor) {
  private static final int DEFAULT_BASE_ROWS = 50;

  private static final String QUERY =
      """
      SELECT current_setting('autovacuum')::bool AND current_setting('track_counts')::bool AS server,
        coalesce((o ->> 'autovacuum_enabled')::bool, true) AS enabled,
        coalesce(o ->> 'autovacuum_vacuum_threshold', current_setting('autovacuum_vacuum_threshold'))::float8 AS base,
        coalesce(o ->> 'autovacuum_vacuum_scale_factor', current_setting('autovacuum_vacuum_scale_factor'))::float8 AS factor,
        coalesce(o ->> 'fillfactor', '100') AS fill_factor
      FROM pg_index x JOIN pg_class t ON t.oid = x.indrelid,
        LATERAL (SELECT jsonb_object_agg(option_name, option_value) AS o FROM pg_options_to_table(t.reloptions)) own
      WHERE x.indexrelid = ?::oid
      """;

  static TableOptions read(Transaction transaction, Relation index) throws SQLException {
    return transaction.list(QUERY, TableOptions::of, index.id()).get(0);
  }

  private static TableOptions of(ResultSet row) throws SQLException {
    return new TableOptions(
        row.getBoolean("server"),
        row.getBoolean("enabled"),
        row.getDouble("base"),
        row.getDouble("factor"),
        Relation.fillFactor(row.getString("fill_factor")));
  }

  /** Returns the dead rows at which autovacuum takes a table of so many rows. */
  long threshold(double rows) {
    return Math.round(baseRows + scaleFactor * rows);
  }

  /** Lists what to set for a vacuum at this share of dead rows: nothing, if one comes by then. */
  List<String> toVacuumAt(int percent) {
    boolean highBase = baseRows > DEFAULT_BASE_ROWS;
    if (!serverVacuums || (enabled && !highBase && scaleFactor <= percent / 100.0)) {
      return List.of();
    }
    List<String> options =
        withAutovacuum("autovacuum_vacuum_scale_factor = " + BigDecimal.valueOf(percent, 2));
    if (highBase) {
      options.add("autovacuum_vacuum_threshold = " + DEFAULT_BASE_ROWS);
    }
    return options;
  }

  /** Lists what to set to fill pages only so far: nothing, if they have that room already. */
  List<String> toFillTo(int percent) {
    return serverVacuums && fillFactor > percent
        ? withAutovacuum("fillfactor = " + percent)
        : List.of();
  }

  private List<String> withAutovacuum(String option) {
    List<String> options = new ArrayList<>(List.of(option));
    if (!enabled) {
      options.add("autovacuum_enabled = on");
    }
    return options;
  }
}
