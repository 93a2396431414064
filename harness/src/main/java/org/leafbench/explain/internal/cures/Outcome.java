package org.leafbench.explain.internal.cures;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic;

/**
 * One cure under each way in which the writes may go on. It is judged by the worst of them.
 *
 * @param forecasts one, or a growing and then a steady one where the traffic is unknown
 */
public record Outcome(List<Forecast> forecasts) {
  /** Tries every cure that applies, beginning with none. It tells the share that is done. */
  public static List<Outcome> ofAll(
      Evidence evidence, Question question, Traffic traffic, DoubleConsumer progress) {
    Premises premises = Premises.of(evidence.sample().reading(), question, traffic);
    List<Traffic.Outlook> outlooks =
        traffic.outlooks().isEmpty()
            ? List.of(new Traffic.Outlook(evidence.sample(), Flow.INSERTS_ALONE, 1))
            : traffic.outlooks();
    List<Function<Cure, Forecast>> ways =
        outlooks.stream()
            .<Function<Cure, Forecast>>map(
                outlook ->
                    evidence.sample().live() == 0
                        ? new EmptyForecaster(outlook, question)::of
                        : new Forecaster(
                                evidence, question, premises, outlook, traffic.outlooks().isEmpty())
                            ::of)
            .toList();
    List<Cure> cures = Candidates.of(evidence.sample(), traffic);
    AtomicInteger started = new AtomicInteger();
    return cures.parallelStream()
        .map(
            cure -> {
              progress.accept((double) started.incrementAndGet() / (cures.size() + 1));
              return new Outcome(ways.stream().map(way -> way.apply(cure)).toList());
            })
        .toList();
  }

  public Cure cure() {
    return main().cure();
  }

  /** Returns the forecast whose sizes are shown at each growth. */
  public Forecast main() {
    return forecasts.get(0);
  }

  /** Returns the forecast under steady traffic, if there is one, and otherwise the only one. */
  public Forecast steadiest() {
    return forecasts.get(forecasts.size() - 1);
  }

  public double worth(Outcome other) {
    return ways()
        .mapToDouble(way -> forecasts.get(way).worth(other.forecasts.get(way)))
        .min()
        .orElseThrow();
  }

  /**
   * Returns the bytes that narrower values save outside the index. Each copy of the column gains as
   * much as the index does beyond a rebuild.
   */
  public double bytesElsewhere(Outcome rebuild) {
    return cure().reach().copies().size()
        * Math.max(0, rebuild.main().first().bytes() - main().first().bytes());
  }

  public boolean gainLasts(Outcome none) {
    return ways().allMatch(way -> forecasts.get(way).gainLasts(none.forecasts.get(way)));
  }

  /** Returns the growth at which its gain is gone, in the first way in which it goes. */
  public OptionalDouble gainGoneAt(Outcome none) {
    return ways()
        .mapToObj(way -> forecasts.get(way).gainGoneAt(none.forecasts.get(way)))
        .flatMapToDouble(OptionalDouble::stream)
        .findFirst();
  }

  /** Tells whether it never makes the index much larger than if left alone. */
  boolean isHarmless(Outcome none) {
    return ways()
        .mapToObj(way -> forecasts.get(way).gains(none.forecasts.get(way)))
        .flatMapToDouble(Arrays::stream)
        .allMatch(gain -> gain > -Thresholds.BEARABLE_LOSS);
  }

  private IntStream ways() {
    return IntStream.range(0, forecasts.size());
  }
}
