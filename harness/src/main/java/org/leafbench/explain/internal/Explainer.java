package org.leafbench.explain.internal;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.explain.internal.advice.Explanation;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.TrafficFinder;
import org.leafbench.explain.internal.reading.KeyReader;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.internal.Fingerprint;
import org.leafbench.internal.Provenance;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.churn.Churn;

/** Says why one existing index is as large as it is, what would cure that, and for how long. */
public final class Explainer {
  /** The share of the progress that reading takes. The twin has the rest. */
  private static final double READING = 0.4;

  private final Engine engine;
  private final JdbcUrl url;
  private final Question question;
  private volatile @Nullable KeyInspector open;
  private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();

  /** Contacts nothing yet. */
  public Explainer(Engine engine, JdbcUrl url, Question question) {
    this.engine = engine;
    this.url = url;
    this.question = question;
  }

  /**
   * Reads the index, disconnects, and then asks the twin.
   *
   * @param progress is told the share that is done, from any thread
   */
  public Report explain(DoubleConsumer progress) throws SQLException {
    DoubleConsumer step =
        share -> {
          if (cancelled.isDone()) {
            throw stopped();
          }
          progress.accept(share);
        };
    Map<String, String> environment = Provenance.describe();
    environment.putAll(part().describe());
    Reading reading = read(environment, share -> step.accept(READING * share));
    List<Result> rows =
        unlessCancelled(
            () -> answer(reading, share -> step.accept(READING + (1 - READING) * share)));
    return new Report(Report.Kind.INSPECT, environment, rows, notes(reading), List.of());
  }

  private List<Result> answer(Reading reading, DoubleConsumer progress) {
    Evidence evidence = Evidence.gather(reading, Optional.empty());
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
                  throw stopped();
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

  private static CancellationException stopped() {
    return new CancellationException("Stopped before there was an answer.");
  }

  private Reading read(Map<String, String> environment, DoubleConsumer progress)
      throws SQLException {
    try (Inspector inspector = engine.inspect(url)) {
      KeyInspector keys = KeyInspector.of(inspector).orElse(null);
      if (keys == null) {
        throw new BadInputException(
            "explain needs an index's keys, which "
                + engine.name()
                + " cannot read from this address. Name the database on its server, or use"
                + " inspect.");
      }
      open = keys;
      if (question.timeout() != null) {
        keys.overrideServerTimeout();
      }
      environment.put("engine_" + engine.name(), inspector.version());
      Inspector.Index index = choose(inspector);
      Inspector.Reader pages = index.reader();
      if (pages == null) {
        throw new BadInputException(
            "explain needs a B-tree, and " + index.name() + " is " + index.kind() + ".");
      }
      inspector.prepare(List.of(index), false, question.patience());
      LiveIndex live = keys.describe(index, question.orderBy());
      Survey measured = pages.read();
      progress.accept(0);
      return KeyReader.read(index, live, measured, question.mostRows(), progress);
    } finally {
      open = null;
    }
  }

  private Inspector.Index choose(Inspector inspector) throws SQLException {
    List<Inspector.Index> chosen =
        question.selection().of(inspector.indexes(), inspector::aliases, true);
    if (chosen.size() != 1) {
      List<String> names =
          chosen.stream()
              .map(each -> each.name() + " on " + each.schema() + "." + each.table())
              .toList();
      throw new BadInputException(
          chosen.isEmpty()
              ? "The database has no index."
              : "explain takes one index, and "
                  + chosen.size()
                  + " match: "
                  + Words.some(names, 6)
                  + ". Choose one with --index and --table.");
    }
    return chosen.get(0);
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
    KeyInspector inspector = open;
    if (inspector != null) {
      inspector.cancel();
    }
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
            .finish(),
        0,
        1,
        1);
  }
}
