package org.leafbench.inspect.internal;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;
import org.leafbench.engine.internal.FailureMessage;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.workloads.BadInputException;

/**
 * One command's look at a database. It connects when it has to, and again if an index takes the
 * connection with it. What it reads on one connection shares one budget of load.
 */
public final class Visit implements AutoCloseable {
  private final Engine engine;
  private final JdbcUrl url;
  private final boolean exact;
  private final @Nullable Duration timeout;
  private final Map<IndexId, Index> listed = new LinkedHashMap<>();
  private final Set<IndexId> prepared = new HashSet<>();
  private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
  private volatile @Nullable Inspector open;

  /** What is done with one index. */
  public interface Work {
    void on(Index index) throws SQLException;
  }

  /** Hears of an index that failed. It may throw, to end the rest too. */
  public interface Failures {
    /** Lets the first failure end all the work. */
    Failures FATAL =
        (index, cause) -> {
          if (cause instanceof SQLException sql) {
            throw sql;
          }
          throw (RuntimeException) cause;
        };

    void add(IndexId index, Exception cause) throws SQLException;
  }

  /**
   * Contacts nothing yet.
   *
   * @param exact whether to read every leaf, whatever that costs the database
   * @param timeout the longest that one index may take, if the user said
   */
  public Visit(Engine engine, JdbcUrl url, boolean exact, @Nullable Duration timeout) {
    this.engine = engine;
    this.url = url;
    this.exact = exact;
    this.timeout = timeout;
  }

  public String engineName() {
    return engine.name();
  }

  /** Connects and lists the indexes, unless it has. */
  public Inspector inspector() throws SQLException {
    Inspector inspector = open;
    if (inspector != null) {
      return inspector;
    }
    inspector = engine.inspect(url);
    open = inspector;
    try {
      if (timeout != null) {
        KeyInspector.of(inspector).ifPresent(KeyInspector::overrideServerTimeout);
      }
      inspector.indexes().forEach(index -> listed.put(IndexId.of(index), index));
      return inspector;
    } catch (SQLException | RuntimeException e) {
      drop(e);
      throw e;
    }
  }

  /** Returns the inspector, which must be one that reads keys. */
  public KeyInspector keys() throws SQLException {
    return KeyInspector.of(inspector())
        .orElseThrow(
            () ->
                new BadInputException(
                    "explain needs an index's keys, which "
                        + engine.name()
                        + " cannot read from this address. Name the database on its server, or use"
                        + " inspect."));
  }

  /** Takes whether a name that matches nothing is an error. */
  public List<IndexId> choose(Selection selection, boolean mustMatch) throws SQLException {
    Inspector inspector = inspector();
    return selection.of(List.copyOf(listed.values()), inspector::aliases, mustMatch).stream()
        .map(IndexId::of)
        .toList();
  }

  public Surroundings surroundings(List<IndexId> indexes) throws SQLException {
    prepare(indexes);
    return keys().surroundings(trees(indexes));
  }

  /**
   * Works on each index in turn. One that fails does not lose the rest.
   *
   * @throws SQLException if the database cannot be reached
   * @throws CancellationException once the visit has been cancelled
   */
  public void each(List<IndexId> indexes, Work work, Failures failures) throws SQLException {
    for (int at = 0; at < indexes.size(); at++) {
      IndexId id = indexes.get(at);
      checkNotCancelled();
      if (!prepared.contains(id)) {
        prepare(indexes.subList(at, indexes.size()));
      }
      try {
        Index index = listed.get(id);
        if (index == null) {
          throw new SQLException(id.name() + " was dropped or renamed in the meantime.");
        }
        work.on(index);
      } catch (SQLException | RuntimeException e) {
        checkNotCancelled();
        if (Pools.isLost(e)) {
          drop(e);
        }
        failures.add(id, e);
      } catch (OutOfMemoryError e) {
        // What filled the heap was this index's, and is garbage now.
        failures.add(id, new SQLException(FailureMessage.of(e), e));
      }
    }
  }

  private void prepare(List<IndexId> indexes) throws SQLException {
    if (open == null || !prepared.containsAll(indexes)) {
      inspector().prepare(trees(indexes), exact, requireNonNullElse(timeout, Pools.SCAN_TIMEOUT));
      prepared.addAll(indexes);
    }
  }

  private List<Index> trees(List<IndexId> indexes) {
    return indexes.stream()
        .flatMap(id -> Stream.ofNullable(listed.get(id)))
        .filter(index -> index.reader() != null)
        .toList();
  }

  /** Stops the query or the wait, from another thread. */
  public void cancel() {
    cancelled.complete(true);
    Optional.ofNullable(open).flatMap(KeyInspector::of).ifPresent(KeyInspector::cancel);
  }

  public boolean isCancelled() {
    return cancelled.isDone();
  }

  public void checkNotCancelled() {
    if (isCancelled()) {
      throw new CancellationException("Stopped before there was an answer.");
    }
  }

  /** Waits for work that has nothing to clean up, or only until the visit is cancelled. */
  public <T> T unlessCancelled(CompletableFuture<T> work) {
    try {
      CompletableFuture.anyOf(work, cancelled).join();
      checkNotCancelled();
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private void drop(Exception cause) {
    try {
      disconnect();
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
  }

  /** Leaves the database until there is more to read. */
  public void disconnect() throws SQLException {
    Inspector inspector = open;
    open = null;
    listed.clear();
    prepared.clear();
    if (inspector != null) {
      inspector.close();
    }
  }

  @Override
  public void close() throws SQLException {
    disconnect();
  }
}
