package org.leafbench.explain.internal.cures;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.leafbench.explain.internal.cause.Cause;

/**
 * Which cure to choose. Each is judged by the space that it saves on average while the table grows,
 * less the price of its kind. One that ever makes the index larger is out.
 *
 * @param redesign a cure that would save more, but that only the application's owners can choose
 */
public record Verdict(Forecast none, Forecast best, Optional<Forecast> redesign) {
  /** A smaller share of the space is no gain, and no loss. */
  public static final double NOISE = 0.02;

  /** A wave of splits may cost this much for a while. */
  private static final double BEARABLE_LOSS = 0.05;

  /**
   * A wave of splits at most doubles the leaves, so no order of keys turns this gain into a loss.
   */
  private static final double SAFE_GAIN = 0.5;

  /**
   * Takes the forecasts, beginning with that of no cure.
   *
   * @param blind whether it is not known how new keys will arrive
   */
  public static Verdict of(Cause cause, boolean blind, List<Forecast> forecasts) {
    Forecast none = forecasts.get(0);
    if (cause == Cause.HEALTHY) {
      return new Verdict(none, none, Optional.empty());
    }
    List<Forecast> ranked =
        forecasts.stream()
            .filter(each -> !each.cure().script().isRefused())
            .filter(each -> !blind || each.equals(none) || each.gains(none)[0] >= SAFE_GAIN)
            .filter(each -> Arrays.stream(each.gains(none)).allMatch(gain -> gain > -BEARABLE_LOSS))
            .sorted(
                Comparator.comparingDouble(each -> each.cure().kind().price - meanGain(each, none)))
            .toList();
    Forecast best =
        ranked.stream()
            .filter(each -> each.cure().kind() != Cure.Kind.REDESIGN)
            .findFirst()
            .orElse(none);
    return new Verdict(none, best, Optional.of(ranked.get(0)).filter(first -> !first.equals(best)));
  }

  public static double meanGain(Forecast forecast, Forecast none) {
    return Arrays.stream(forecast.gains(none)).average().orElse(0);
  }
}
