package org.leafbench.explain.internal.cures;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * Which cure to choose. Each is judged by its {@linkplain Forecast#worth worth}, less the price of
 * its kind. One that ever makes the index much larger is out, and so is one whose gain steady
 * traffic takes back.
 *
 * @param redesigns what would save more, but only the application's owners can choose: the best
 *     such cure, and the best that keeps today's values
 */
public record Verdict(Outcome none, Outcome rebuild, Outcome best, List<Outcome> redesigns) {
  /** How far the forecasts may be acted on. */
  public enum Licence {
    ANY_CURE,
    /** It is not known how new keys arrive, so a wave of splits may have been missed. */
    SAFE_GAINS,
    /** The index is healthy, so only fewer entries or shorter ones can be of use. */
    FEWER_BYTES,
    /** Something holds back vacuum, and no cure works until it is gone. */
    NO_CURE
  }

  /** Takes the outcomes, beginning with that of no cure. */
  public static Verdict of(Licence licence, List<Outcome> outcomes) {
    Outcome none = outcomes.get(0);
    Outcome rebuild =
        outcomes.stream()
            .filter(each -> each.cure().kind() == Cure.Kind.REBUILD)
            .findFirst()
            .orElseThrow();
    List<Outcome> ranked =
        outcomes.stream()
            .filter(each -> each.equals(none) || isAllowed(licence, each, none))
            .sorted(
                Comparator.comparingDouble(
                    each ->
                        each.cure().kind().price
                            - each.worth(none)
                            - each.bytesElsewhere(rebuild) / none.main().first().bytes()))
            .toList();
    List<Outcome> better =
        ranked.stream().takeWhile(each -> each.cure().kind().isOnlyMentioned()).toList();
    Stream<Outcome> respelling =
        better.stream().filter(each -> each.cure().kind() == Cure.Kind.RESPELLING).limit(1);
    return new Verdict(
        none,
        rebuild,
        ranked.get(better.size()),
        Stream.concat(respelling, better.stream().limit(1)).distinct().toList());
  }

  private static boolean isAllowed(Licence licence, Outcome outcome, Outcome none) {
    Cure.Kind kind = outcome.cure().kind();
    return !outcome.cure().script().isRefused()
        && outcome.isHarmless(none)
        && (!outcome.steadiest().steady() || outcome.steadiest().gainLasts(none.steadiest()))
        && switch (licence) {
          case ANY_CURE -> true;
          case SAFE_GAINS ->
              kind == Cure.Kind.RESPELLING
                  || outcome.main().gains(none.main())[0] >= Thresholds.SAFE_GAIN;
          case FEWER_BYTES -> kind == Cure.Kind.PARTIAL || kind == Cure.Kind.RESPELLING;
          case NO_CURE -> false;
        };
  }
}
