package org.leafbench.run.internal.cell;

import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import org.leafbench.workloads.BadInputException;

/** Shares the heap among cells: one that does not fit now waits for others to finish. */
public final class HeapBudget {
  private static final long MIB = 1 << 20;

  /** What is left once the program, H2's caches and the collector have had their share. */
  private static final int USABLE_MIB =
      (int) Math.max(1, Runtime.getRuntime().maxMemory() / MIB * 4 / 5 - 24);

  private final Semaphore free = new Semaphore(USABLE_MIB, true);

  /** Refuses a cell that would not fit even alone. */
  public static void check(Cell cell) {
    if (cell.workload().keys() > cell.mostKeys()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d keys are more than the heap can hold: the limit here is %,d. Use fewer"
                  + " --keys.",
              cell.workload().keys(),
              cell.mostKeys()));
    }
    long needed = mebibytes(cell);
    if (needed > USABLE_MIB) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%,d keys need about %,d MiB of heap (%s), and %,d MiB are free. Use fewer --keys, or"
                  + " set JAVA_OPTS=-Xmx%dm.",
              cell.workload().keys(),
              needed,
              cell,
              USABLE_MIB,
              needed * 3 / 2 + 64));
    }
  }

  /** Runs the work once the cell fits. */
  public <T> T whenFree(Cell cell, Callable<T> work) throws Exception {
    int needed = (int) Math.min(USABLE_MIB, mebibytes(cell));
    free.acquire(needed);
    try {
      return work.call();
    } finally {
      free.release(needed);
    }
  }

  private static long mebibytes(Cell cell) {
    return cell.heap() / MIB + 1;
  }
}
