package org.leafbench.engine.internal.live;

import java.time.Duration;
import org.leafbench.workloads.internal.Words;

/** When the engines call dead entries held or a table closed, and the words that they share. */
public final class ActivityRules {
  /** A table that has sat out a month has sat out the monthly jobs too. */
  public static final Duration LONG_QUIET = Duration.ofDays(30);

  public static final String PAST_PARTITION = "It belongs to a partition whose time has passed.";
  public static final String FILLED_PARTITION =
      "It belongs to a partition whose numbers are used up: new rows go to a later one.";

  /** Fewer fill only two or three leaves. */
  private static final long FEW_DEAD = 1000;

  /** A smaller share of dead rows costs less than a rebuild leaves empty. */
  private static final double SMALL_SHARE = 0.05;

  private ActivityRules() {}

  /** Tells whether so many dead rows make it worth asking what holds them. */
  public static boolean areManyDead(long dead, long live) {
    return dead >= FEW_DEAD && (double) dead >= SMALL_SHARE * (double) live;
  }

  public static String session(long id, Duration open) {
    return "session " + id + ", whose transaction has been open for " + Words.time(open);
  }

  public static String unwrittenFor(Duration quiet) {
    return "Its table has not been written for " + Words.time(quiet) + ".";
  }
}
