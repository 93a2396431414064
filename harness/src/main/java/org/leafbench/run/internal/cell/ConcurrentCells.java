package org.leafbench.run.internal.cell;

import java.util.concurrent.Callable;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/** Notes which cells of a run were timed while another was running, and so shared the cores. */
public final class ConcurrentCells {
  private int running;
  private long started;

  /** Runs a cell's trials, and adds to their result whether another cell ran at the same time. */
  public Result watch(Callable<Result> trials) throws Exception {
    boolean joined;
    long number;
    synchronized (this) {
      joined = running++ > 0;
      number = ++started;
    }
    try {
      Result result = trials.call();
      synchronized (this) {
        return result.with(Columns.SHARED_CORES, joined || started > number);
      }
    } finally {
      synchronized (this) {
        running--;
      }
    }
  }
}
