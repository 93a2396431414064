package org.leafbench.scoreboard.workloads;

import java.time.Instant;

/**
 * A part of a workload's life, which is counted in ticks of a second.
 *
 * @param origin the time of tick 0
 * @param paced whether a tick really takes a second, as it must where autovacuum has to keep up
 */
public record Stretch(int from, int to, Instant origin, boolean paced) {
  public int ticks() {
    return to - from;
  }

  public Stretch until(int tick) {
    return new Stretch(to, tick, origin, paced);
  }
}
