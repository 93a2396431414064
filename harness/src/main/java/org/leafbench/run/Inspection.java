package org.leafbench.run;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;

/** The library's way in to {@code inspect}: measures a database's indexes, read-only. */
public final class Inspection {
  private final IndexInspection inspection;

  /** Takes the table and the index to keep to, either of which may have its schema before it. */
  public Inspection(Catalog catalog, JdbcUrl url, @Nullable String table, @Nullable String index) {
    Selection selection =
        new Selection(
            List.of(), Stream.ofNullable(table).toList(), Stream.ofNullable(index).toList());
    inspection =
        new IndexInspection(
            catalog.engineFor(url), url, selection, false, IndexInspection.PATIENCE);
  }

  /**
   * Connects, reads every chosen index and disconnects. An index that fails does not lose the rest.
   *
   * @param mustMatch whether a table or an index that is not there is an error
   */
  public Report read(boolean mustMatch) throws SQLException {
    return inspection.read(mustMatch);
  }

  /** Returns the work's fingerprint, by which saved results are recognised. */
  public PlanPart part() {
    return inspection.part();
  }
}
