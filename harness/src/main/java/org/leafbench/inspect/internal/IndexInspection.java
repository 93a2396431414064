package org.leafbench.inspect.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Survey;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.run.Environment;
import org.leafbench.run.Failures;
import org.leafbench.run.internal.Fingerprint;
import org.leafbench.workloads.BadInputException;

/** Measures the indexes of a database that already exists, read-only. */
public final class IndexInspection {
  private static final Comparator<Result> WORST_FIRST =
      Comparator.comparingLong(
              (Result row) -> -requireNonNullElse(row.find(IndexColumns.RECLAIMABLE_BYTES), 0L))
          .thenComparingDouble(
              row ->
                  (requireNonNullElse(row.find(Columns.FILL), 1.0) - 1) * row.get(Columns.LEAVES))
          .thenComparing(row -> row.get(IndexColumns.TABLE) + " " + row.get(IndexColumns.INDEX));

  private final Engine engine;
  private final JdbcUrl url;
  private final @Nullable String table;
  private final @Nullable String index;

  /** Takes the table and the index to keep to, either of which may have its schema before it. */
  public IndexInspection(
      Engine engine, JdbcUrl url, @Nullable String table, @Nullable String index) {
    this.engine = engine;
    this.url = url;
    this.table = table;
    this.index = index;
  }

  /**
   * Connects, reads every chosen index and disconnects. An index that fails does not lose the rest.
   *
   * @param mustMatch whether a table or an index that is not there is an error
   */
  public Report read(boolean mustMatch) throws SQLException {
    Map<String, String> environment = Environment.describe();
    environment.putAll(part().describe());
    List<Result> results = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    try (Inspector inspector = engine.inspect(url)) {
      environment.put("engine_" + engine.name(), inspector.version());
      notes.addAll(inspector.notes());
      List<Inspector.Index> chosen =
          choose(inspector.indexes(), "--table", table, Inspector.Index::table, mustMatch);
      for (Inspector.Index each :
          choose(chosen, "--index", index, Inspector.Index::name, mustMatch)) {
        String name = each.schema() + "." + each.table() + " " + each.name();
        if (each.reader() == null) {
          notes.add("skipped " + name + ": it is " + each.kind() + ".");
          continue;
        }
        try {
          results.add(result(each, each.reader().read()));
        } catch (SQLException e) {
          if (Pools.isLost(e)) {
            throw e;
          }
          failures.add(name + ": " + Failures.describe(e));
        }
      }
    }
    results.sort(WORST_FIRST);
    return new Report(Report.Kind.INSPECT, environment, results, notes, failures);
  }

  /** Returns what tells this work from any other. */
  public PlanPart part() {
    return new PlanPart(
        new Fingerprint()
            .add("inspect", url, String.valueOf(table), String.valueOf(index))
            .finish(),
        0,
        1,
        1);
  }

  /** An exact name wins. Failing that, quotes and case are ignored, as SQL would fold them. */
  private static List<Inspector.Index> choose(
      List<Inspector.Index> all,
      String flag,
      @Nullable String wanted,
      Function<Inspector.Index, String> part,
      boolean mustMatch) {
    if (wanted == null) {
      return all;
    }
    String bare =
        wanted
            .replaceAll("(?<=^|\\.)[\"`]|[\"`](?=$|\\.)", "")
            .replace("\"\"", "\"")
            .replace("``", "`");
    List<Predicate<String>> tests =
        List.of(
            wanted::equals,
            bare::equals,
            bare::equalsIgnoreCase,
            name -> name.startsWith(bare + "#"));
    for (Predicate<String> test : tests) {
      List<Inspector.Index> found =
          all.stream()
              .filter(
                  each ->
                      test.test(part.apply(each))
                          || test.test(each.schema() + "." + part.apply(each)))
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    if (mustMatch) {
      String some = all.stream().map(part).distinct().sorted().limit(8).collect(joining(", "));
      throw new BadInputException(
          flag
              + " "
              + wanted
              + " matches no index. "
              + (some.isEmpty() ? "The database has none." : "Names include: " + some + "."));
    }
    return List.of();
  }

  private Result result(Inspector.Index each, Survey survey) {
    return IndexColumns.withShape(
        Result.EMPTY
            .with(Columns.ENGINE, engine.name())
            .with(IndexColumns.SCHEMA, each.schema())
            .with(IndexColumns.TABLE, each.table())
            .with(IndexColumns.INDEX, each.name())
            .with(Columns.LEAVES, (double) survey.leaves())
            .with(IndexColumns.ENTRIES, survey.entries())
            .with(Columns.FILL, survey.fill())
            .with(IndexColumns.LEAF_BYTES, survey.bytes())
            .with(IndexColumns.RECLAIMABLE_BYTES, survey.reclaimableBytes())
            .with(IndexColumns.METHOD, survey.method())
            .with(IndexColumns.CAVEAT, survey.caveat())
            .with(IndexColumns.FILL_HISTOGRAM, survey.histogram())
            .with(Columns.LEAF_STRIP, survey.strip()));
  }
}
