package org.leafbench.run;

import org.leafbench.reports.Result;

/** Hears how a run is going. Called from the worker threads. */
public interface RunListener {
  /** Gives the share of the run that is done, from 0 to 1. */
  default void progressed(double share) {}

  /**
   * Gives the line that names a failed cell and the cause. Cells that share a cause are told once.
   */
  default void failed(String line, Throwable cause) {}

  /** Gives a cell that is done. */
  default void finished(Result cell) {}
}
