package org.leafbench.explain.internal;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.FailureMessage;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.explain.internal.advice.Explanation;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.TrafficFinder;
import org.leafbench.explain.internal.plan.PlanLimits;
import org.leafbench.explain.internal.plan.Planning;
import org.leafbench.explain.internal.reading.IndexReader;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.inspect.internal.Measurement;
import org.leafbench.inspect.internal.Visit;
import org.leafbench.internal.Fingerprint;
import org.leafbench.internal.Provenance;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.churn.Churn;

/**
 * Says why existing indexes are as large as they are, what would cure that, and for how long. One
 * index that was asked for by name gets its explanation, and any other choice gets a plan.
 */
public final class Explainer {
  /** The share of a plan's progress that measuring takes. */
  private static final double MEASURING = 0.2;

  /** The share of what is left that the wait for a second reading takes. */
  private static final double OBSERVING = 0.9;

  /** The share of one index's progress that reading takes. The twin has the rest. */
  private static final double READING = 0.4;

  private final JdbcUrl url;
  private final Question question;
  private final PlanLimits limits;
  private final Visit visit;
  private final List<Result> rows = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  /** What many indexes have in common is said once. */
  private final Map<String, List<String>> indexesByNote = new LinkedHashMap<>();

  private final List<String> failures = new ArrayList<>();

  /** Contacts nothing yet. It answers once. */
  public Explainer(Engine engine, JdbcUrl url, Question question, PlanLimits limits) {
    this.url = url;
    this.question = question;
    this.limits = limits;
    visit = new Visit(engine, url, false, question.timeout());
  }

  public Explainer(Engine engine, JdbcUrl url, Question question) {
    this(engine, url, question, PlanLimits.DEFAULT);
  }

  public Report explain(DoubleConsumer progress) throws SQLException {
    return explain(progress, () -> {});
  }

  /**
   * Has disconnected when it returns.
   *
   * @param progress is told the share that is done, from any thread
   * @param waiting is run between two readings, as the wait begins
   */
  public Report explain(DoubleConsumer progress, Runnable waiting) throws SQLException {
    DoubleConsumer step =
        share -> {
          visit.checkNotCancelled();
          progress.accept(share);
        };
    Map<String, String> environment = Provenance.describe();
    environment.putAll(part().describe());
    try (visit) {
      environment.put("engine_" + visit.engineName(), visit.keys().version());
      List<IndexId> chosen = visit.choose(question.selection(), true);
      boolean named = chosen.size() == 1 && !question.selection().indexes().isEmpty();
      if (named && !limits.always()) {
        explainEach(
            chosen,
            visit.surroundings(chosen),
            (index, explanation) -> {},
            Visit.Failures.FATAL,
            step,
            waiting);
      } else {
        environment.put(DatabasePlan.KEY, plan(chosen, named, step, waiting).toJson());
      }
    }
    boolean several = CureRows.byIndex(rows).size() > 1;
    indexesByNote.forEach(
        (note, indexes) -> notes.add((several ? Words.some(indexes, 2) + ": " : "") + note));
    return new Report(Report.Kind.INSPECT, environment, rows, notes, failures);
  }

  /** Whatever fails or is stopped after the first measurement, there is a plan of the rest. */
  private DatabasePlan plan(
      List<IndexId> chosen, boolean named, DoubleConsumer progress, Runnable waiting)
      throws SQLException {
    Measurement measured = new Measurement();
    try {
      measured.take(visit, chosen, part(progress, 0, MEASURING));
    } catch (CancellationException e) {
      if (measured.rows().isEmpty()) {
        throw e;
      }
    }
    notes.addAll(measured.notes());
    failures.addAll(measured.failures());
    Planning planning =
        new Planning(
            measured.rows(), measured.surroundings(), measured.outsideSpace(), limits, named);
    Visit.Failures failed =
        (index, cause) -> {
          planning.failed(index, FailureMessage.of(cause));
          if (cause instanceof BadInputException) {
            notes.add("did not explain " + index + ": " + FailureMessage.of(cause));
          } else {
            failures.add(index + ": " + FailureMessage.of(cause));
          }
        };
    try {
      visit.checkNotCancelled();
      explainEach(
          planning.toExplain(),
          measured.surroundings(),
          (index, explanation) -> planning.explained(index, explanation.prospect()),
          failed,
          part(progress, MEASURING, 1),
          waiting);
    } catch (SQLException | CancellationException e) {
      failures.add(
          visit.isCancelled()
              ? "the rest of the plan: it was stopped after measuring %d of %d indexes."
                  .formatted(measured.rows().size(), chosen.size())
              : "the rest of the plan: " + FailureMessage.of(e));
    }
    return planning.plan();
  }

  /** Holds the keys of one index at a time. */
  private void explainEach(
      List<IndexId> indexes,
      Surroundings surroundings,
      BiConsumer<IndexId, Explanation> explained,
      Visit.Failures failed,
      DoubleConsumer progress,
      Runnable waiting)
      throws SQLException {
    IndexReader reader = new IndexReader(visit, question, surroundings);
    double start = question.observe() == null ? 0 : OBSERVING;
    List<IndexId> left = reader.observe(indexes, failed, part(progress, 0, start), waiting);
    visit.each(
        left,
        index -> {
          IndexId id = IndexId.of(index);
          int at = left.indexOf(id);
          DoubleConsumer own =
              part(part(progress, start, 1), (double) at / left.size(), (at + 1.0) / left.size());
          IndexReader.Findings found = reader.read(index, part(own, 0, READING));
          if (at == left.size() - 1) {
            visit.disconnect();
          }
          // One replay can take long, and has nothing to clean up, so a stop does not wait for it.
          Explanation explanation =
              visit.unlessCancelled(
                  CompletableFuture.supplyAsync(() -> answer(found, part(own, READING, 1))));
          rows.addAll(explanation.rows(visit.engineName()));
          for (String note : notes(found.reading())) {
            indexesByNote.computeIfAbsent(note, unused -> new ArrayList<>()).add(id.brief());
          }
          explained.accept(id, explanation);
        },
        failed);
  }

  private static DoubleConsumer part(DoubleConsumer progress, double from, double to) {
    return share -> progress.accept(from + (to - from) * share);
  }

  private Explanation answer(IndexReader.Findings found, DoubleConsumer progress) {
    Evidence evidence = Evidence.gather(found.reading(), found.observation());
    Traffic traffic = TrafficFinder.find(evidence, question);
    return new Explanation(
        evidence, question, traffic, Outcome.ofAll(evidence, question, traffic, progress));
  }

  private static List<String> notes(Reading reading) {
    List<String> notes = new ArrayList<>(reading.index().notes());
    if (!reading.ranges().isAll()) {
      notes.add(
          "read %s of about %s keys, in %d ranges. --max-rows raises the limit."
              .formatted(
                  Words.whole(reading.size()),
                  Words.whole(reading.live()),
                  reading.ranges().count()));
    }
    if (reading.dead() > 0 && reading.live() > 0) {
      notes.add(
          "no query can see where the dead entries lie, so the forecast spreads them evenly. Where"
              + " they lie together, a vacuum frees more leaves.");
    }
    return notes;
  }

  /** Stops {@link #explain} and its query, from another thread. */
  public void cancel() {
    visit.cancel();
  }

  /** Returns what tells this work from any other. */
  public PlanPart part() {
    return new PlanPart(
        new Fingerprint()
            .add(
                "explain",
                url,
                question.selection(),
                String.valueOf(question.orderBy()),
                question.growths(),
                requireNonNullElse(question.churn(), Churn.NONE),
                question.mostRows())
            .add(Stream.ofNullable(question.traffic()).toArray())
            .add(Stream.ofNullable(question.observe()).toArray())
            .add(
                Stream.of(question.assumed())
                    .filter(Metering::isOn)
                    .map(Metering::describe)
                    .toArray())
            .finish(),
        0,
        1,
        1);
  }
}
