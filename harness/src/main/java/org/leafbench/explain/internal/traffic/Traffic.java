package org.leafbench.explain.internal.traffic;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;

/**
 * The writes that will reach an index.
 *
 * @param outlooks none for a static index; a growing and then a steady one if the kind is unknown;
 *     and otherwise one
 * @param perSecond the new entries, where that is known
 */
public record Traffic(
    TrafficKind kind, Source source, List<Outlook> outlooks, OptionalDouble perSecond) {
  /** What the traffic was taken from. */
  public enum Source {
    COUNTERS,
    SCHEMA,
    KEYS,
    OBSERVED,
    GIVEN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * One way in which the writes may go on.
   *
   * @param sample the keys, in the order that new ones imitate
   * @param gauge the real index's waste for each page of the twin's, under this flow in the past
   */
  public record Outlook(Sample sample, Flow flow, double gauge) {}
}
