package org.leafbench.explain.internal.cures;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * Which cure to choose. Each is judged by its {@linkplain Forecast#worth worth}, less the price of
 * its kind. One that ever makes the index much larger is out, and so is one whose gain steady
 * traffic takes back.
 *
 * @param redesign a cure that would save more, but that only the application's owners can choose
 */
public record Verdict(Outcome none, Outcome rebuild, Outcome best, Optional<Outcome> redesign) {
  /** How far the forecasts may be acted on. */
  public enum Licence {
    ANY_CURE,
    /** It is not known how new keys arrive, so a wave of splits may have been missed. */
    SAFE_GAINS,
    /** The index is healthy, so only a cure that shrinks its entries' number can be of use. */
    FEWER_ENTRIES,
    /** Something holds back vacuum, and no cure works until it is gone. */
    NO_CURE
  }

  /** Takes the outcomes, beginning with that of no cure. */
  public static Verdict of(Licence licence, List<Outcome> outcomes) {
    Outcome none = outcomes.get(0);
    List<Outcome> ranked =
        outcomes.stream()
            .filter(each -> each.equals(none) || isAllowed(licence, each, none))
            .sorted(Comparator.comparingDouble(each -> each.cure().kind().price - each.worth(none)))
            .toList();
    Outcome best =
        ranked.stream()
            .filter(each -> !each.cure().kind().isOnlyMentioned())
            .findFirst()
            .orElse(none);
    Outcome rebuild =
        outcomes.stream()
            .filter(each -> each.cure().kind() == Cure.Kind.REBUILD)
            .findFirst()
            .orElseThrow();
    return new Verdict(
        none, rebuild, best, Optional.of(ranked.get(0)).filter(first -> !first.equals(best)));
  }

  private static boolean isAllowed(Licence licence, Outcome outcome, Outcome none) {
    return !outcome.cure().script().isRefused()
        && outcome.isHarmless(none)
        && (!outcome.steadiest().steady() || outcome.steadiest().gainLasts(none.steadiest()))
        && switch (licence) {
          case ANY_CURE -> true;
          case SAFE_GAINS -> outcome.main().gains(none.main())[0] >= Thresholds.SAFE_GAIN;
          case FEWER_ENTRIES -> outcome.cure().kind() == Cure.Kind.PARTIAL;
          case NO_CURE -> false;
        };
  }
}
