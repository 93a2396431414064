package org.leafbench.run.internal.cell;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.OpenDatabase;

/** The databases of a run. Each is opened once, by the first cell that needs it. */
public final class Databases implements AutoCloseable {
  private final UnaryOperator<Settings> complete;
  private final Map<TreeSource.Real, FutureTask<OpenDatabase>> opened = new ConcurrentHashMap<>();
  private final List<OpenDatabase> toClose = new CopyOnWriteArrayList<>();
  private final Map<TreeSource.Real, Throwable> lost = new ConcurrentHashMap<>();
  private final Map<String, String> versions = new ConcurrentSkipListMap<>();

  /** Takes the function that adds the run's own settings to those of the plan. */
  public Databases(UnaryOperator<Settings> complete) {
    this.complete = complete;
  }

  /** Returns the database. If it could not be opened, every cell gets the same error at once. */
  OpenDatabase of(TreeSource.Real source) throws ExecutionException, InterruptedException {
    TreeSource.Real real = source.database().orElseThrow();
    if (lost.containsKey(real)) {
      throw new ExecutionException(lost.get(real));
    }
    FutureTask<OpenDatabase> task =
        opened.computeIfAbsent(real, key -> new FutureTask<>(() -> open(key)));
    task.run();
    ChosenRule chosen = source.chosen();
    return chosen == null ? task.get() : task.get().under(chosen);
  }

  /**
   * Returns the lock of a source's server. A checkpoint, a log and a cache belong to the whole
   * server, so cells that measure cost there take turns.
   */
  Object turnOf(TreeSource.Real source) {
    return source.engine().flags().contains(Engine.Flag.URL) ? source.engine() : new Object();
  }

  /** Notes that a server is gone, so that its other cells do not each wait for a time-out. */
  public void lose(TreeSource.Real real, Throwable cause) {
    lost.putIfAbsent(real, cause);
  }

  public Map<String, String> versions() {
    return versions;
  }

  private OpenDatabase open(TreeSource.Real real) throws SQLException {
    OpenDatabase database = real.engine().openForRun(complete.apply(real.settings()));
    toClose.add(database);
    versions.put("engine_" + real.engine().name(), database.version());
    return database;
  }

  @Override
  public void close() throws SQLException {
    SQLException failure = null;
    for (OpenDatabase database : toClose) {
      try {
        database.close();
      } catch (SQLException e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
  }
}
