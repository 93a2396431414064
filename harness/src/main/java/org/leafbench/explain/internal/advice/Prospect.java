package org.leafbench.explain.internal.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.reading.TrafficKind;

/**
 * What a plan keeps of an explanation. It holds no key, so many of them fit any heap.
 *
 * @param advised the cure to carry out, if it is not to be left alone
 * @param refilled whether a rebuild of its whole file would be a rebuild of this index
 * @param whyNot why it is to be left alone, where it is
 * @param obstacle what must be dealt with before any cure can work, or nothing
 */
public record Prospect(
    Cause cause,
    TrafficKind traffic,
    Optional<Option> advised,
    Option rebuild,
    boolean refilled,
    String whyNot,
    String obstacle,
    List<Redesign> redesigns) {

  /**
   * A cure, and the index's bytes with and without it, in the way of the traffic that is worst for
   * it.
   *
   * @param action the cure in words
   * @param notes what queries would notice, and what the gain depends on
   */
  public record Option(
      Cure.Kind kind, String action, Script script, String notes, Sizes alone, Sizes cured) {
    public double gainNow() {
      return alone.now() - cured.now();
    }

    public double gainInTheEnd() {
      return alone.end() - cured.end();
    }

    static Option of(Outcome outcome, Outcome none, String notes) {
      Cure cure = outcome.cure();
      return IntStream.range(0, outcome.forecasts().size())
          .mapToObj(
              way ->
                  new Option(
                      cure.kind(),
                      cure.change().words(),
                      cure.script(),
                      notes,
                      new Sizes(none.main().first().bytes(), none.forecasts().get(way).endBytes()),
                      new Sizes(
                          outcome.main().first().bytes(), outcome.forecasts().get(way).endBytes())))
          .min(Comparator.comparingDouble(Option::gainInTheEnd))
          .orElseThrow();
    }
  }

  /** An index's bytes today, and after 50% more rows or once it has settled. */
  public record Sizes(double now, double end) {}

  /** A change that only the application's owners can make, and the bytes that it would save. */
  public record Redesign(String sentences, long bytes) {}
}
