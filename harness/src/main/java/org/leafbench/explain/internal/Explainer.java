package org.leafbench.explain.internal;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.explain.internal.advice.Explanation;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.TrafficFinder;
import org.leafbench.explain.internal.reading.IndexReader;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.internal.Fingerprint;
import org.leafbench.internal.Provenance;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.churn.Churn;

/** Says why one existing index is as large as it is, what would cure that, and for how long. */
public final class Explainer {
  /** The share of the progress that reading takes. The twin has the rest. */
  private static final double READING = 0.4;

  /** The same for two readings and the wait between them. */
  private static final double OBSERVING = 0.9;

  private final Engine engine;
  private final JdbcUrl url;
  private final Question question;
  private final IndexReader reader;
  private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();

  /** Contacts nothing yet. */
  public Explainer(Engine engine, JdbcUrl url, Question question) {
    this.engine = engine;
    this.url = url;
    this.question = question;
    reader = new IndexReader(engine, url, question);
  }

  public Report explain(DoubleConsumer progress) throws SQLException {
    return explain(progress, () -> {});
  }

  /**
   * Reads the index, disconnects, and then asks the twin.
   *
   * @param progress is told the share that is done, from any thread
   * @param waiting is run between two readings, as the wait begins
   */
  public Report explain(DoubleConsumer progress, Runnable waiting) throws SQLException {
    DoubleConsumer step =
        share -> {
          if (cancelled.isDone()) {
            throw IndexReader.stopped();
          }
          progress.accept(share);
        };
    Map<String, String> environment = Provenance.describe();
    environment.putAll(part().describe());
    double reading = question.observe() == null ? READING : OBSERVING;
    IndexReader.Findings found = reader.read(share -> step.accept(reading * share), waiting);
    environment.put("engine_" + engine.name(), found.version());
    List<Result> rows =
        unlessCancelled(() -> answer(found, share -> step.accept(reading + (1 - reading) * share)));
    return new Report(Report.Kind.INSPECT, environment, rows, notes(found.reading()), List.of());
  }

  private List<Result> answer(IndexReader.Findings found, DoubleConsumer progress) {
    Evidence evidence = Evidence.gather(found.reading(), found.observation());
    Traffic traffic = TrafficFinder.find(evidence, question);
    List<Outcome> outcomes = Outcome.ofAll(evidence, question, traffic, progress);
    return new Explanation(evidence, question, traffic, outcomes).rows(engine.name());
  }

  /** One replay can take long, and has nothing to clean up, so a stop does not wait for it. */
  private <T> T unlessCancelled(Supplier<T> work) {
    CompletableFuture<T> done = CompletableFuture.supplyAsync(work);
    CompletableFuture<T> first =
        done.applyToEither(
            cancelled.thenApply(
                unused -> {
                  throw IndexReader.stopped();
                }),
            result -> result);
    try {
      return first.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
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
          "no query can see where the dead entries lie, so the twin spreads them evenly. Where they"
              + " lie together, a vacuum frees more leaves.");
    }
    return notes;
  }

  /** Stops {@link #explain} and its query, from another thread. */
  public void cancel() {
    cancelled.complete(true);
    reader.cancel();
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
