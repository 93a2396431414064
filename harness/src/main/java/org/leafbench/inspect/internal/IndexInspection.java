package org.leafbench.inspect.internal;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.internal.FailureMessage;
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
  private @Nullable Function<List<String>, String> explainCommand;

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

  /**
   * Has a report suggest {@code explain}. The function makes a command of the flags that name an
   * index.
   */
  public void suggestExplain(Function<List<String>, String> command) {
    explainCommand = command;
  }

  /**
   * Connects, reads every chosen index and disconnects. An index that fails does not lose the rest,
   * even if it takes the connection with it.
   *
   * @param mustMatch whether a table or an index that is not there is an error
   */
  public Report read(boolean mustMatch) throws SQLException {
    Reading reading = new Reading();
    boolean whole = reading.connectAndRead(mustMatch);
    while (!whole) {
      try {
        whole = reading.connectAndRead(false);
      } catch (SQLException e) {
        if (reading.results.isEmpty()) {
          throw e;
        }
        reading.failures.add("the other indexes: " + FailureMessage.of(e));
        break;
      }
    }
    List<Result> results = new RebuildGains(reading.results).worstFirst();
    if (top != null && results.size() > top) {
      reading.notes.add(
          "--top leaves out "
              + (results.size() - top)
              + " of "
              + results.size()
              + " indexes, from the totals too.");
      results = results.subList(0, top);
    }
    return new Report(
        Report.Kind.INSPECT,
        reading.environment,
        results,
        List.copyOf(reading.notes),
        reading.failures);
  }

  /** Returns the work's fingerprint, by which saved results are recognised. */
  public PlanPart part() {
    return new PlanPart(
        new Fingerprint().add("inspect", url).add(selection.identity().toArray()).finish(),
        0,
        1,
        1);
  }

  /** One report as it grows. */
  private final class Reading {
    final Map<String, String> environment = Provenance.describe();
    final List<Result> results = new ArrayList<>();
    final Set<String> notes = new LinkedHashSet<>();
    final List<String> failures = new ArrayList<>();
    private final Set<String> tried = new HashSet<>();

    /** Reads the indexes that have not been tried, and tells whether the connection lasted. */
    boolean connectAndRead(boolean mustMatch) throws SQLException {
      environment.putAll(part().describe());
      try (Inspector inspector = engine.inspect(url)) {
        environment.put("engine_" + engine.name(), inspector.version());
        KeyInspector keys = KeyInspector.of(inspector).orElse(null);
        if (timeout != null && keys != null) {
          keys.overrideServerTimeout();
        }
        List<Inspector.Index> all = inspector.indexes();
        List<Inspector.Index> chosen =
            selection.of(all, inspector::aliases, mustMatch).stream()
                .filter(index -> !tried.contains(name(index)))
                .toList();
        inspector.prepare(
            chosen.stream().filter(index -> index.reader() != null).toList(),
            exact,
            requireNonNullElse(timeout, PATIENCE));
        for (Inspector.Index index : chosen) {
          if (!read(index)) {
            return false;
          }
        }
        notes.addAll(inspector.notes());
        if (explainCommand != null && keys != null) {
          List<Result> shown =
              new RebuildGains(results)
                  .worstFirst().stream().limit(top == null ? results.size() : top).toList();
          new Explainable(keys, all)
              .worst(shown, chosen)
              .map(explainCommand)
              .ifPresent(command -> environment.put(ExplainHint.KEY, command));
        }
        return true;
      }
    }

    private boolean read(Inspector.Index index) {
      tried.add(name(index));
      Inspector.Reader reader = index.reader();
      if (reader == null) {
        notes.add("skipped " + name(index) + ": it is " + index.kind() + ".");
        return true;
      }
      try {
        results.add(IndexRow.of(engine.name(), index, reader.read()));
        return true;
      } catch (SQLException | RuntimeException e) {
        failures.add(name(index) + ": " + FailureMessage.of(e));
        return !Pools.isLost(e);
      }
    }

    private static String name(Inspector.Index index) {
      return index.schema() + "." + index.table() + " " + index.name();
    }
  }
}
