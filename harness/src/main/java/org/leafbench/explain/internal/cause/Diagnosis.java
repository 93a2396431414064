package org.leafbench.explain.internal.cause;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.theory.Cliffs;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.RunLengths;

/**
 * Shares out an index's <i>waste</i> among causes. The waste is the leaves and free pages beyond
 * those that its live entries would take in leaves that are 90% full.
 */
public final class Diagnosis {
  private static final double GOOD_FILL = 0.9;

  /** An index is healthy down to a fill of 80%. */
  private static final double TOLERABLE = 1.0 / 9;

  /** So many leaves are wasted at the ends of any small tree. */
  private static final double FEW_LEAVES = 4;

  private static final double MINOR_SHARE = 0.1;
  private static final int FEW_ENTRIES = 10;

  /**
   * Dead entries made leaves split earlier, so the live ones alone may give this share more or
   * fewer leaves.
   */
  private static final double WAVES = 0.12;

  private final Evidence evidence;
  private final Sample sample;
  private final double needed;
  private final Map<Cause, Double> waste = new EnumMap<>(Cause.class);

  /** A cause, and the share of the waste that is due to it. */
  public record Share(Cause cause, double share) {}

  private Diagnosis(Evidence evidence) {
    this.evidence = evidence;
    this.sample = evidence.sample();
    this.needed = evidence.packed().leaves() * evidence.packed().fill() / GOOD_FILL;
  }

  /** Returns the causes, the main one first. */
  public static List<Share> of(Evidence evidence) {
    Diagnosis diagnosis = new Diagnosis(evidence);
    evidence.match().ifPresentOrElse(diagnosis::blameInserts, diagnosis::blameMore);
    diagnosis.add(Cause.DELETES, (double) evidence.sample().measured().freePages());
    diagnosis.add(Cause.WIDE_ROWS, overflowWaste(evidence.sample().measured()));
    return diagnosis.shares();
  }

  /** Counts the overflow pages beyond those that their contents need. No rebuild frees them. */
  public static double overflowWaste(Survey measured) {
    return (double) measured.overflowPages() * Math.max(0, 1 - measured.overflowFill() / GOOD_FILL);
  }

  /** Tells whether the leaves that any tree may waste are more than a tolerable share of it. */
  public static boolean isSmall(Survey measured) {
    return TOLERABLE * (double) measured.leaves() < FEW_LEAVES;
  }

  private List<Share> shares() {
    double all = waste.values().stream().mapToDouble(Double::doubleValue).sum();
    double pages =
        (double)
            (sample.measured().leaves()
                + sample.measured().freePages()
                + sample.measured().overflowPages());
    if (all <= Math.max(FEW_LEAVES, TOLERABLE * pages)) {
      return List.of(new Share(Cause.HEALTHY, 1));
    }
    return waste.entrySet().stream()
        .map(each -> new Share(each.getKey(), each.getValue() / all))
        .filter(each -> each.share() >= MINOR_SHARE)
        .sorted(Comparator.comparingDouble(Share::share).reversed())
        .toList();
  }

  /** Shares out the waste of an index that no history of inserts explains. */
  private void blameMore() {
    double leaves = (double) sample.measured().leaves();
    double dead = leaves * (double) sample.dead() / (double) (sample.dead() + sample.live());
    double rest = leaves - dead;
    History replayed = evidence.replayed();
    boolean close = sample.dead() > 0 && Math.abs(rest - replayed.leaves()) <= WAVES * rest;
    add(Cause.DEAD_ENTRIES, dead);
    if (sample.isOrderLost()) {
      // What a rebuild leaves empty excuses only an index that is not fuller than a rebuild.
      boolean fuller = rest < evidence.packed().leaves() && !evidence.packed().isNear(sample, rest);
      add(Cause.UNKNOWN, rest - Math.max(needed, fuller ? 0 : evidence.packed().leaves()));
    } else if (close) {
      blameInserts(replayed);
    } else if (rest > replayed.leaves() && !replayed.isNear(sample, rest)) {
      blameInserts(replayed);
      add(mayBeDeletes() ? Cause.DELETES : Cause.UNKNOWN, rest - replayed.leaves());
    } else {
      add(Cause.UNKNOWN, rest - Math.max(needed, evidence.packed().leaves()));
    }
  }

  /** Without a sign of deletes, an order that is the key's own may simply be the wrong one. */
  private boolean mayBeDeletes() {
    return sample.dead() > 0
        || sample.measured().freePages() > 0
        || sample.deletes().map(LiveIndex.Deletes::seen).orElse(!evidence.isInKeyOrder());
  }

  private void blameInserts(History history) {
    ByteTwin untuned = sample.twin().untuned();
    double usual =
        untuned.equals(sample.twin())
            ? history.leaves()
            : Math.min(history.leaves(), History.of(sample, untuned, history.built()).leaves());
    add(Cause.FILLFACTOR, history.leaves() - usual);

    // What even a rebuild leaves empty is due to the width, or is how the engine takes any append.
    InsertPatterns patterns = evidence.patterns();
    double unavoidable = Math.max(0, Math.min(usual, evidence.packed().leaves()) - needed);
    boolean wide = evidence.capacity() <= FEW_ENTRIES && sample.twin().hasFixedPages();
    double appended = patterns.share(Pattern.APPENDS) + patterns.share(Pattern.LATE_APPENDS);
    double inOneGo = (double) history.built() / sample.keys().size();
    double byOrder = usual - needed - unavoidable * (wide ? 1 : Math.max(appended, inOneGo));
    add(Cause.WIDE_ROWS, wide ? unavoidable : 0);
    if (evidence.isInKeyOrder()) {
      add(Cause.WIDE_ROWS, wide ? byOrder : 0);
      return;
    }
    double each = byOrder / (1 - patterns.share(Pattern.APPENDS));
    add(
        Cause.RANDOM_INSERTS,
        each * (patterns.share(Pattern.RANDOM) + patterns.share(Pattern.LATE_APPENDS)));
    add(Cause.INNER_APPENDS, each * patterns.share(Pattern.INNER_APPENDS));
    add(Cause.DESCENDING, each * patterns.share(Pattern.DESCENDING));
    add(isOnCliff() ? Cause.CLIFF : Cause.SHORT_RUNS, each * patterns.share(Pattern.SHORT_RUNS));
  }

  /** It takes both: runs of a length that the theory knows as a cliff, and leaves that show it. */
  private boolean isOnCliff() {
    int length = evidence.patterns().runLength();
    return evidence.patterns().share(Pattern.SHORT_RUNS) > 0.5
        && evidence.replayed().fill() < 0.6
        && sample
            .twin()
            .rule(sample.keys())
            .filter(rule -> Theory.obstacle(rule, RunLengths.fixed(length)).isEmpty())
            .flatMap(rule -> new Cliffs(rule).near(length))
            .isPresent();
  }

  private void add(Cause cause, double leaves) {
    waste.merge(cause, Math.max(0, leaves), Double::sum);
  }
}
