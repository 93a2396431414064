package org.leafbench.reports.internal.saved;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.Report;

/**
 * What to do about a whole database. The public {@link Report} can gain no part, so a plan travels
 * in its environment as JSON, and is saved beside the results.
 *
 * @param cacheBytes 0 if it is not known
 * @param indexes those that were measured
 * @param coversTables whether the tables are B-trees too, and so among them
 * @param leastGainBytes the smallest gain that counts
 * @param obstacles paragraphs on waste that no rebuild would cure
 * @param cautions paragraphs on indexes that may not be needed
 * @param steps what is worth doing, in order
 * @param leftAlone what looks bloated, with the bytes that it seems to promise
 * @param unjudged what looks bloated and was not explained, with the cause if there was one
 * @param redesigns what only a change of the application would gain
 */
public record DatabasePlan(
    long databaseBytes,
    long cacheBytes,
    int indexes,
    boolean coversTables,
    long leastGainBytes,
    List<String> obstacles,
    List<String> cautions,
    List<Step> steps,
    List<Remark> leftAlone,
    List<Remark> unjudged,
    List<Remark> redesigns) {

  /** Its name in a report's environment, and in saved results. */
  public static final String KEY = "database_plan";

  /**
   * One thing to do.
   *
   * @param gainBytes what it gives back at once. It is negative for a cure that pays only later.
   * @param spareBytes the free disk space that it may need while it runs
   * @param locks what the SQL locks, what else it changes, and how to clear up after a failure
   */
  public record Step(
      String subject,
      String action,
      long gainBytes,
      long lastingGainBytes,
      long spareBytes,
      String reason,
      String sql,
      String locks,
      List<Share> indexes) {
    public Step {
      Stream.of(subject, action, reason, sql, locks).forEach(Objects::requireNonNull);
      indexes = List.copyOf(indexes);
    }
  }

  /** The part of a step's lasting gain that lies in one index. */
  public record Share(String schema, String table, String index, long lastingGainBytes) {
    public Share {
      Stream.of(schema, table, index).forEach(Objects::requireNonNull);
    }
  }

  /** Some sentences on an index, a table or a file, and the bytes that they are about. */
  public record Remark(String subject, long bytes, String text) {
    public Remark {
      Stream.of(subject, text).forEach(Objects::requireNonNull);
    }
  }

  public DatabasePlan {
    obstacles = List.copyOf(obstacles);
    cautions = List.copyOf(cautions);
    steps = List.copyOf(steps);
    leftAlone = List.copyOf(leftAlone);
    unjudged = List.copyOf(unjudged);
    redesigns = List.copyOf(redesigns);
  }

  /**
   * Returns a report's plan, if it has one.
   *
   * @throws IllegalArgumentException if it was saved, and is not whole
   */
  public static Optional<DatabasePlan> of(Report report) {
    String json = report.environment().get(KEY);
    try {
      return json == null
          ? Optional.empty()
          : Optional.of(JsonReport.MAPPER.readValue(json, DatabasePlan.class));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("its " + KEY + " is not whole", e);
    }
  }

  /** Returns a report's environment as people see it, without the plan. */
  public static Map<String, String> environment(Report report) {
    Map<String, String> rest = new LinkedHashMap<>(report.environment());
    rest.remove(KEY);
    return rest;
  }

  public String toJson() {
    return JsonReport.MAPPER.valueToTree(this).toString();
  }

  public long lastingGainBytes() {
    return steps.stream().mapToLong(Step::lastingGainBytes).sum();
  }
}
