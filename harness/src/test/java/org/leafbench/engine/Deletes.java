package org.leafbench.engine;

import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.KeyRows;

/** The three kinds of churn that every twin is held to, scaled to the rows. */
public enum Deletes {
  RANDOM,
  WINDOW,
  SURVIVORS;

  /** Returns the rows with these deletes, and the default vacuums. */
  public KeyRows from(KeyRows rows, long seed) {
    int third = rows.size() / 3;
    String flag =
        switch (this) {
          case RANDOM -> "random:0.9";
          case WINDOW -> "window:" + third;
          case SURVIVORS -> "window:" + third + ",keep=0.05";
        };
    Churn churn = Churn.parseList(flag).get(0).with(this == RANDOM ? third : 0, null);
    return rows.with(churn.draw(rows.batches(), seed));
  }
}
