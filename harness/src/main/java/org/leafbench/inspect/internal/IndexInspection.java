package org.leafbench.inspect.internal;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.internal.Fingerprint;
import org.leafbench.internal.Provenance;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.RebuildGains;
import org.leafbench.reports.internal.text.ExplainHint;

/** Measures the indexes of a database that already exists, read-only. */
public final class IndexInspection {
  /** The longest that one index may take, unless the user says otherwise. */
  public static final Duration PATIENCE = Pools.SCAN_TIMEOUT;

  private final Engine engine;
  private final JdbcUrl url;
  private final Selection selection;
  private final boolean exact;
  private final @Nullable Duration timeout;
  private @Nullable Integer top;
  private @Nullable String planCommand;

  /**
   * Contacts nothing yet.
   *
   * @param exact whether to read every leaf, whatever that costs the database
   * @param timeout the longest that one index may take, if the user said
   */
  public IndexInspection(
      Engine engine, JdbcUrl url, Selection selection, boolean exact, @Nullable Duration timeout) {
    this.engine = engine;
    this.url = url;
    this.selection = selection;
    this.exact = exact;
    this.timeout = timeout;
  }

  /** Keeps a report to the indexes with most to gain. */
  public void keepWorst(int count) {
    top = count;
  }

  /** Has a report send its reader to this command, if the engine can give a plan. */
  public void suggestPlan(String command) {
    planCommand = command;
  }

  /**
   * Connects, reads every chosen index and disconnects. An index that fails does not lose the rest,
   * even if it takes the connection with it.
   *
   * @param mustMatch whether a table or an index that is not there is an error
   */
  public Report read(boolean mustMatch) throws SQLException {
    Map<String, String> environment = Provenance.describe();
    environment.putAll(part().describe());
    Measurement measurement = new Measurement();
    try (Visit visit = new Visit(engine, url, exact, timeout)) {
      environment.put("engine_" + engine.name(), visit.inspector().version());
      if (planCommand != null && KeyInspector.of(visit.inspector()).isPresent()) {
        environment.put(ExplainHint.KEY, planCommand);
      }
      measurement.take(visit, visit.choose(selection, mustMatch), share -> {});
    }
    List<Result> results = new RebuildGains(List.copyOf(measurement.rows().values())).worstFirst();
    List<String> notes = new ArrayList<>(measurement.notes());
    notes.addAll(measurement.outsideSpace());
    if (top != null && results.size() > top) {
      notes.add(
          "--top leaves out %d of %d indexes, from the totals too."
              .formatted(results.size() - top, results.size()));
      results = results.subList(0, top);
    }
    return new Report(Report.Kind.INSPECT, environment, results, notes, measurement.failures());
  }

  /** Returns the work's fingerprint, by which saved results are recognised. */
  public PlanPart part() {
    return new PlanPart(
        new Fingerprint().add("inspect", url).add(selection.identity().toArray()).finish(),
        0,
        1,
        1);
  }
}
