package org.leafbench.explain.internal;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.KeyReach;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.internal.key.KeyChange;

/** Outcomes of cures whose sizes a test gives. */
public final class GivenOutcome {
  private GivenOutcome() {}

  public static Cure cure(Cure.Kind kind) {
    return new Cure(kind, KeyChange.NONE, GivenIndex.TWIN, Script.NONE, 0, KeyReach.NONE);
  }

  /** Takes the bytes of a growing index today, with twice the rows, with three times, and so on. */
  public static Outcome of(Cure.Kind kind, double... bytes) {
    List<Forecast.Point> points =
        IntStream.range(0, bytes.length)
            .mapToObj(at -> new Forecast.Point(at, 1, bytes[at], 0.9, null, bytes[at], 1, null))
            .toList();
    return new Outcome(
        List.of(
            new Forecast(
                cure(kind), points, false, bytes.length - 1, OptionalDouble.empty(), Cost.NONE)));
  }
}
