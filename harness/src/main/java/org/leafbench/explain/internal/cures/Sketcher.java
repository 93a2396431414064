package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Forecasts cures under one flow of writes, each at most once in full and once as a <i>sketch</i>.
 * A sketch is made on a few ranges of the keys, and says only how a cure compares with a rebuild of
 * those ranges. Its sizes come from that ratio and the rebuild of all the keys.
 */
final class Sketcher {
  private final Function<Cure, Forecast> whole;
  private final Function<Cure, Forecast> thinned;
  private final Map<Cure, Forecast> inFull = new ConcurrentHashMap<>();
  private final Map<Cure, Forecast> sketches = new ConcurrentHashMap<>();

  /** Makes no sketches, for an index that is small or is thinned anyway. */
  Sketcher(Function<Cure, Forecast> whole) {
    this(whole, whole);
  }

  Sketcher(Function<Cure, Forecast> whole, Function<Cure, Forecast> thinned) {
    this.whole = whole;
    this.thinned = thinned;
  }

  /** Does the work that {@link #forecast} needs. Any thread may, but only one for each cure. */
  void prepare(Cure cure, boolean full) {
    boolean sketching = !thinned.equals(whole);
    if ((full || !sketching) && !inFull.containsKey(cure)) {
      inFull.put(cure, whole.apply(cure));
    }
    if (sketching && (!full || cure.kind() == Cure.Kind.REBUILD)) {
      sketches.put(cure, thinned.apply(cure));
    }
  }

  /** Returns the best that has been prepared of a cure. */
  Forecast forecast(Cure cure) {
    Forecast full = inFull.get(cure);
    return full != null
        ? full
        : requireNonNull(sketches.get(cure)).inProportion(rebuild(sketches), rebuild(inFull));
  }

  private static Forecast rebuild(Map<Cure, Forecast> forecasts) {
    return forecasts.values().stream()
        .filter(each -> each.cure().kind() == Cure.Kind.REBUILD)
        .findFirst()
        .orElseThrow();
  }
}
