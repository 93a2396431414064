package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.traffic.Traffic.Outlook;

/**
 * Forecasts cures under one flow of writes, each at most once in full and once as a <i>sketch</i>.
 * A sketch is made on some of the keys, and says only how a cure compares with a rebuild of those.
 * Its sizes come from that ratio and the rebuild of all the keys.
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

  private Sketcher(Function<Cure, Forecast> whole, Function<Cure, Forecast> thinned) {
    this.whole = whole;
    this.thinned = thinned;
  }

  /** Where entries go, a forecaster thins the keys for every cure by itself. */
  static Sketcher of(Outlook outlook, Function<Outlook, Forecaster> forecaster) {
    Forecaster whole = forecaster.apply(outlook);
    Sample few =
        outlook.flow().turnover() > 0
            ? outlook.sample()
            : outlook.sample().thinnedToSketch(length -> whole.landings().inRunsLongerThan(length));
    return few.equals(outlook.sample())
        ? new Sketcher(whole::of)
        : new Sketcher(
            whole::of, forecaster.apply(new Outlook(few, outlook.flow(), outlook.gauge()))::of);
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
