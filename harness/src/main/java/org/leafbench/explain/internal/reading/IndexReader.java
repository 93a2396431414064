package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.inspect.internal.Visit;
import org.leafbench.workloads.BadInputException;

/** Reads indexes for a question: each once, or twice with no connection in between. */
public final class IndexReader {
  /** The share of an observation's progress that the first reading takes. The wait has the rest. */
  private static final double FIRST_READING = 0.05;

  private static final Duration TICK = Duration.ofMillis(200);

  /** An application that opens its file for each piece of work has closed it again by then. */
  private static final Duration LOCK_WAIT = Duration.ofSeconds(10);

  private final Visit visit;
  private final Question question;
  private final Surroundings surroundings;
  private final Map<IndexId, Timed<Baseline>> baselines = new LinkedHashMap<>();

  /** The last reading, and what happened since the one before it. */
  public record Findings(Reading reading, Optional<Observation> observation) {}

  /** What was read, and the {@link System#nanoTime} at which the entries were seen. */
  private record Timed<T>(T value, long nanos) {}

  public IndexReader(Visit visit, Question question, Surroundings surroundings) {
    this.visit = visit;
    this.question = question;
    this.surroundings = surroundings;
  }

  /**
   * If the question wants two readings, takes the first of all these indexes, and waits once.
   *
   * @param waiting is run as the wait begins
   * @return the indexes that have not failed
   */
  public List<IndexId> observe(
      List<IndexId> indexes, Visit.Failures failures, DoubleConsumer progress, Runnable waiting)
      throws SQLException {
    Duration pause = question.observe();
    if (pause == null) {
      return indexes;
    }
    DoubleConsumer first =
        share -> progress.accept(FIRST_READING * (baselines.size() + share) / indexes.size());
    visit.each(
        indexes, index -> baselines.put(IndexId.of(index), baseline(index, first)), failures);
    if (!baselines.isEmpty()) {
      visit.disconnect();
      waiting.run();
      pause(pause, share -> progress.accept(FIRST_READING + (1 - FIRST_READING) * share));
      reconnect();
    }
    return List.copyOf(baselines.keySet());
  }

  /** Reads an index's pages and keys, and tells the share that is done. */
  public Findings read(Inspector.Index index, DoubleConsumer progress) throws SQLException {
    Timed<Baseline> first = baselines.remove(IndexId.of(index));
    if (first == null) {
      return new Findings(read(index, describe(index), progress).value(), Optional.empty());
    }
    LiveIndex live = index.reader() == null ? null : describe(index);
    if (live == null || !first.value().isOf(live)) {
      throw new SQLException(
          index.name()
              + " was replaced by another index of that name between the two readings. Run"
              + " explain again.");
    }
    Timed<Reading> second = read(index, live, progress);
    Duration span = Duration.ofNanos(second.nanos() - first.nanos());
    return new Findings(second.value(), Optional.of(first.value().until(second.value(), span)));
  }

  private Timed<Baseline> baseline(Inspector.Index index, DoubleConsumer progress)
      throws SQLException {
    LiveIndex live = describe(index);
    if (live.countsEveryEntry()) {
      long now = System.nanoTime();
      return new Timed<>(Baseline.ofCounts(live), now);
    }
    Timed<Reading> first = read(index, live, progress);
    return new Timed<>(Baseline.of(first.value()), first.nanos());
  }

  private void reconnect() throws SQLException {
    long patience = Math.min(LOCK_WAIT.toNanos(), question.patience().toNanos());
    long start = System.nanoTime();
    while (true) {
      try {
        visit.inspector();
        return;
      } catch (SQLException e) {
        if (!KeyInspector.IN_USE.equals(e.getSQLState())) {
          throw e;
        }
        if (System.nanoTime() - start >= patience) {
          throw new SQLException(
              "Another process kept the file locked at the second reading. --observe needs it"
                  + " closed at both readings, and leaves it free in between.",
              e.getSQLState(),
              e);
        }
        pause(TICK, share -> {});
      }
    }
  }

  private void pause(Duration time, DoubleConsumer progress) {
    long start = System.nanoTime();
    for (long left = time.toNanos();
        left > 0;
        left = time.toNanos() - (System.nanoTime() - start)) {
      progress.accept(1 - (double) left / (double) time.toNanos());
      visit.unlessCancelled(
          new CompletableFuture<Boolean>()
              .completeOnTimeout(true, Math.min(left, TICK.toNanos()), TimeUnit.NANOSECONDS));
    }
  }

  private LiveIndex describe(Inspector.Index index) throws SQLException {
    if (index.reader() == null) {
      throw new BadInputException(
          "explain needs a B-tree, and " + index.name() + " is " + index.kind() + ".");
    }
    return visit.keys().describe(index, question.orderBy());
  }

  private Timed<Reading> read(Inspector.Index index, LiveIndex live, DoubleConsumer progress)
      throws SQLException {
    Survey measured = requireNonNull(index.reader()).read();
    progress.accept(0);
    long now = System.nanoTime();
    return new Timed<>(
        KeyReader.read(index, live, measured, surroundings, question.mostRows(), progress), now);
  }
}
