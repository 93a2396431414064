package org.leafbench.explain.internal.reading;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.Choice;

/** What the writes to an index add up to. */
public enum TrafficKind {
  GROWING,
  /** Entries go about as fast as they come. */
  STEADY,
  /** There are no writes. */
  STATIC,
  UNKNOWN;

  /** Reads the value of {@code --traffic}. */
  public static TrafficKind parse(String text) {
    Map<String, TrafficKind> known = new LinkedHashMap<>();
    Stream.of(GROWING, STEADY, STATIC).forEach(kind -> known.put(kind.toString(), kind));
    return Choice.parse(text).among("--traffic", known);
  }

  /** Takes the entries that go for each that comes. */
  public static TrafficKind ofTurnover(double turnover) {
    return turnover >= Thresholds.STEADY_TURNOVER ? STEADY : GROWING;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
