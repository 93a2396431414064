package org.leafbench.explain.internal.reading;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;

/** Reads the index of a question: once, or twice with no connection in between. */
public final class IndexReader {
  /** The share of the progress that each of two readings takes. The wait has the rest. */
  private static final double EACH_READING = 0.05;

  private static final Duration TICK = Duration.ofMillis(200);

  /** An application that opens its file for each piece of work has closed it again by then. */
  private static final Duration LOCK_WAIT = Duration.ofSeconds(10);

  private final Engine engine;
  private final JdbcUrl url;
  private final Question question;
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private volatile @Nullable KeyInspector open;

  /** The last reading, what happened since the one before it, and the engine's version. */
  public record Findings(Reading reading, Optional<Observation> observation, String version) {}

  /** What a visit gave, and the {@link System#nanoTime} at which it saw the entries. */
  private record Timed<T>(T value, long nanos, String version) {}

  private interface Visit<T> {
    Timed<T> to(KeyInspector inspector) throws SQLException;
  }

  public IndexReader(Engine engine, JdbcUrl url, Question question) {
    this.engine = engine;
    this.url = url;
    this.question = question;
  }

  /**
   * Has disconnected when it returns.
   *
   * @param waiting is run between two readings, as the wait begins
   */
  public Findings read(DoubleConsumer progress, Runnable waiting) throws SQLException {
    Duration pause = question.observe();
    if (pause == null) {
      Timed<Reading> only =
          connect(
              inspector -> {
                Inspector.Index index = choose(inspector);
                return read(inspector, index, describe(inspector, index), progress);
              });
      return new Findings(only.value(), Optional.empty(), only.version());
    }
    Timed<Baseline> first =
        connect(inspector -> baseline(inspector, share -> progress.accept(EACH_READING * share)));
    waiting.run();
    pause(pause, share -> progress.accept(EACH_READING + (1 - 2 * EACH_READING) * share));
    Timed<Reading> second =
        readAgain(first.value(), share -> progress.accept(1 - EACH_READING * (1 - share)));
    Duration span = Duration.ofNanos(second.nanos() - first.nanos());
    return new Findings(
        second.value(), Optional.of(first.value().until(second.value(), span)), second.version());
  }

  private Timed<Baseline> baseline(KeyInspector inspector, DoubleConsumer progress)
      throws SQLException {
    Inspector.Index index = choose(inspector);
    LiveIndex live = describe(inspector, index);
    if (live.countsEveryEntry()) {
      long now = System.nanoTime();
      return new Timed<>(Baseline.ofCounts(index, live), now, inspector.version());
    }
    Timed<Reading> first = read(inspector, index, live, progress);
    return new Timed<>(Baseline.of(first.value()), first.nanos(), first.version());
  }

  private Timed<Reading> readAgain(Baseline first, DoubleConsumer progress) throws SQLException {
    long patience = Math.min(LOCK_WAIT.toNanos(), question.patience().toNanos());
    long start = System.nanoTime();
    while (true) {
      try {
        return connect(inspector -> readAgain(inspector, first, progress));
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

  private Timed<Reading> readAgain(KeyInspector inspector, Baseline first, DoubleConsumer progress)
      throws SQLException {
    Inspector.Index index =
        inspector.indexes().stream()
            .filter(first::hasNameOf)
            .findFirst()
            .orElseThrow(
                () ->
                    new SQLException(
                        first.name() + " was dropped or renamed between the two readings."));
    LiveIndex live = index.reader() == null ? null : describe(inspector, index);
    if (live == null || !first.isOf(live)) {
      throw new SQLException(
          first.name()
              + " was replaced by another index of that name between the two readings. Run"
              + " explain again.");
    }
    return read(inspector, index, live, progress);
  }

  private void pause(Duration time, DoubleConsumer progress) {
    long start = System.nanoTime();
    try {
      for (long left = time.toNanos();
          left > 0;
          left = time.toNanos() - (System.nanoTime() - start)) {
        progress.accept(1 - (double) left / (double) time.toNanos());
        if (cancelled.await(Math.min(left, TICK.toNanos()), NANOSECONDS)) {
          throw stopped();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw stopped();
    }
  }

  public static CancellationException stopped() {
    return new CancellationException("Stopped before there was an answer.");
  }

  private <T> Timed<T> connect(Visit<T> visit) throws SQLException {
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
      return visit.to(keys);
    } finally {
      open = null;
    }
  }

  private LiveIndex describe(KeyInspector inspector, Inspector.Index index) throws SQLException {
    if (index.reader() == null) {
      throw new BadInputException(
          "explain needs a B-tree, and " + index.name() + " is " + index.kind() + ".");
    }
    inspector.prepare(List.of(index), false, question.patience());
    return inspector.describe(index, question.orderBy());
  }

  private Timed<Reading> read(
      Inspector inspector, Inspector.Index index, LiveIndex live, DoubleConsumer progress)
      throws SQLException {
    String version = inspector.version();
    Survey measured = requireNonNull(index.reader()).read();
    progress.accept(0);
    long now = System.nanoTime();
    return new Timed<>(
        KeyReader.read(index, live, measured, question.mostRows(), progress), now, version);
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

  /** Stops the query or the wait, from another thread. */
  public void cancel() {
    cancelled.countDown();
    KeyInspector inspector = open;
    if (inspector != null) {
      inspector.cancel();
    }
  }
}
