package org.leafbench.inspect.internal;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.internal.FailureMessage;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.RebuildGains;
import org.leafbench.workloads.internal.Words;

/** The rows of some indexes as they are read, and what went wrong. */
public final class Measurement {
  /** Any file has a header and a log of some size. */
  private static final long LEAST_OUTSIDE = 1 << 20;

  private final Map<IndexId, Result> rows = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<String> failures = new ArrayList<>();
  private Surroundings surroundings = Surroundings.UNKNOWN;

  /** Reads the indexes, and tells the share that is done. It keeps what it has if it is stopped. */
  public void take(Visit visit, List<IndexId> indexes, DoubleConsumer progress)
      throws SQLException {
    try {
      if (KeyInspector.of(visit.inspector()).isPresent()) {
        surroundings = visit.surroundings(indexes);
      }
      visit.each(
          indexes,
          index -> {
            progress.accept((double) rows.size() / indexes.size());
            read(visit.engineName(), index);
          },
          (index, cause) -> failures.add(index + ": " + FailureMessage.of(cause)));
      notes.addAll(visit.inspector().notes());

    } catch (SQLException e) {
      if (rows.isEmpty()) {
        throw e;
      }
      failures.add("the other indexes: " + FailureMessage.of(e));
    }
  }

  private void read(String engine, Inspector.Index index) throws SQLException {
    Inspector.Reader reader = index.reader();
    if (reader == null) {
      notes.add("skipped " + IndexId.of(index) + ": it is " + index.kind() + ".");
    } else {
      rows.put(IndexId.of(index), IndexRow.of(engine, index, reader.read()));
    }
  }

  public Map<IndexId, Result> rows() {
    return Collections.unmodifiableMap(rows);
  }

  public Surroundings surroundings() {
    return surroundings;
  }

  /** Names the space outside the trees, where there is more of it than of them. */
  public List<String> outsideSpace() {
    long trees =
        Math.max(LEAST_OUTSIDE, rows.values().stream().mapToLong(RebuildGains::size).sum());
    return surroundings.outside().stream()
        .filter(space -> space.bytes() > trees)
        .map(
            space ->
                "More space lies outside these indexes than in them: %s in %s. %s"
                    .formatted(Words.bytes(space.bytes()), space.name(), space.sentences()))
        .toList();
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<String> failures() {
    return List.copyOf(failures);
  }
}
