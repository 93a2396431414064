package org.leafbench.explain.internal.cause;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.history.TriedPast;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Clues;
import org.leafbench.explain.internal.traffic.Past;
import org.leafbench.theory.Cliffs;
import org.leafbench.theory.Theory;
import org.leafbench.workloads.RunLengths;

/**
 * Shares out an index's <i>waste</i> among causes. The waste is the leaves and free pages beyond
 * those that its live entries would take in leaves that are 90% full, or nearly as full as a
 * rebuild makes them.
 */
public final class Diagnosis {
  private final Evidence evidence;
  private final Sample sample;
  private final Clues clues;
  private final double needed;
  private final Map<Cause, Double> waste = new EnumMap<>(Cause.class);

  /** A cause, and the share of the waste that is due to it. */
  public record Share(Cause cause, double share) {}

  private Diagnosis(Evidence evidence) {
    this.evidence = evidence;
    this.sample = evidence.sample();
    this.clues = evidence.clues();
    double packedFill = evidence.packed().fill();
    double mark = Math.max(Thresholds.GOOD_FILL, packedFill - Thresholds.BELOW_REBUILD);
    this.needed = evidence.packed().leaves() * packedFill / mark;
  }

  /** Returns the causes, the main one first. */
  public static List<Share> of(Evidence evidence) {
    Diagnosis diagnosis = new Diagnosis(evidence);
    diagnosis.blame();
    return diagnosis.shares();
  }

  /** Counts the overflow pages beyond those that their contents need. No rebuild frees them. */
  public static double overflowWaste(Survey measured) {
    return (double) measured.overflowPages()
        * Math.max(0, 1 - measured.overflowFill() / Thresholds.GOOD_FILL);
  }

  /** Tells whether the leaves that any tree may waste are more than a tolerable share of it. */
  public static boolean isSmall(Survey measured) {
    return Thresholds.TOLERABLE_WASTE * (double) measured.leaves() < Thresholds.FEW_LEAVES;
  }

  private List<Share> shares() {
    double all = waste.values().stream().mapToDouble(Double::doubleValue).sum();
    double pages = TriedPast.pages(sample.measured()) + (double) sample.measured().overflowPages();
    if (all <= Math.max(Thresholds.FEW_LEAVES, Thresholds.TOLERABLE_WASTE * pages)) {
      return List.of(new Share(Cause.HEALTHY, 1));
    }
    return waste.entrySet().stream()
        .map(each -> new Share(each.getKey(), each.getValue() / all))
        .filter(each -> each.share() >= Thresholds.MINOR_SHARE)
        .sorted(Comparator.comparingDouble(Share::share).reversed())
        .toList();
  }

  private void blame() {
    Survey measured = sample.measured();
    double leaves = (double) measured.leaves();
    double dead =
        leaves * (double) sample.dead() / (double) Math.max(1, sample.dead() + sample.live());
    boolean stuck = areDeadEntriesStuck();
    add(Cause.DEAD_ENTRIES, stuck ? dead : 0);
    add(Cause.WIDE_ROWS, overflowWaste(measured));
    Optional<Past> past = evidence.borneOut().stream().findFirst().map(TriedPast::past);
    double rest = leaves - dead;
    double explained = past.isPresent() ? blameGrowth(past.get(), rest) : blameWithoutPast(rest);
    double gone = rest - explained + (stuck ? 0 : dead) + (double) measured.freePages();
    if (past.isPresent()) {
      blameTurnover(past.get(), gone);
    } else {
      add(measured.freePages() > 0 ? Cause.DELETES : likelyCause(rest), gone);
    }
  }

  /** Dead entries that merely wait for the next automatic vacuum are no fault of their own. */
  private boolean areDeadEntriesStuck() {
    Activity activity = clues.activity();
    Activity.Vacuuming vacuuming = activity.vacuuming();
    return activity.holder() != null || vacuuming == null || !vacuuming.automatic();
  }

  /** Blames the inserts for what they would have left alone, and returns those leaves. */
  private double blameGrowth(Past past, double leaves) {
    double packed = Math.min(leaves, Math.max(needed, evidence.packed().leaves()));
    if (past.hasReshapedLeaves(sample.live())
        || clues.isKeyATimeOfChange()
        || sample.isOrderLost()
        || sample.live() == 0) {
      return packed;
    }
    History replayed = evidence.replayed();
    blameInserts(replayed, Math.min(leaves, replayed.leaves()));
    return Math.min(leaves, replayed.leaves());
  }

  /** Returns the leaves that are accounted for without deletes or updates. */
  private double blameWithoutPast(double leaves) {
    History replayed = evidence.replayed();
    if (evidence.match().isPresent()) {
      History match = evidence.match().get();
      // It is fuller than inserts leave it, so it was built. Updates split it as random inserts do.
      if (match.isFitted(sample)
          && match.leaves() < replayed.leaves()
          && evidence.patterns().share(Pattern.RANDOM) > Thresholds.MOST_KEYS
          && !clues.wereRowsUnchanged()) {
        add(Cause.UNKNOWN, leaves - needed);
      } else {
        blameInserts(match, match.leaves());
      }
      return leaves;
    }
    // The little that appends leave empty goes with whatever else has thinned their leaves.
    boolean appends =
        evidence.patterns().areInKeyOrder()
            && replayed.leaves() < (1 + Thresholds.TOLERABLE_WASTE) * needed;
    if (!sample.isOrderLost()
        && !appends
        && leaves > replayed.leaves()
        && !replayed.isNear(sample, leaves)) {
      blameInserts(replayed, replayed.leaves());
      return replayed.leaves();
    }
    // What a rebuild leaves empty excuses only an index that is not fuller than a rebuild.
    History packed = evidence.packed();
    boolean fuller = leaves < packed.leaves() && !packed.isNear(sample, leaves);
    return Math.max(needed, fuller && sample.isOrderLost() ? 0 : packed.leaves());
  }

  /**
   * A deleted row leaves its room for good, and an update only for a while. So where there were
   * both, deletes take the share of all rows that they have removed.
   */
  private void blameTurnover(Past past, double pages) {
    double deleted =
        past.updates() == 0
            ? 1
            : (double) past.deletes() / (double) Math.max(1, past.deletes() + sample.live());
    add(Cause.DELETES, deleted * pages);
    add(Cause.UPDATES, (1 - deleted) * pages);
  }

  /** Names what is left over, where no count and no history of deletes accounts for it. */
  private Cause likelyCause(double leaves) {
    if (areKeysUnmerged()) {
      return Cause.NOT_DEDUPLICATED;
    }
    boolean beyondInserts =
        leaves > Thresholds.HIGHEST_WAVE * Math.max(needed, evidence.packed().leaves())
            && leaves > evidence.replayed().leaves();
    if (sample.isOrderLost() && !beyondInserts) {
      return Cause.UNKNOWN;
    }
    if (evidence.wereRowsKept()) {
      return clues.wereRowsUnchanged() ? Cause.UNKNOWN : Cause.UPDATES;
    }
    return beyondInserts || clues.matters(clues.possibleDeletes()) ? Cause.DELETES : Cause.UNKNOWN;
  }

  /** After an upgrade, an index keeps the entries of equal keys apart until it is rebuilt. */
  private boolean areKeysUnmerged() {
    Survey measured = sample.measured();
    double used = (double) measured.leaves() * requireNonNullElse(measured.fill(), 0.0);
    return sample.dead() == 0
        && sample.keys().duplicates() > 0
        && used > Thresholds.UNMERGED * evidence.packed().leaves() * evidence.packed().fill();
  }

  /** Shares out the waste in so many leaves, which are at most those of the history. */
  private void blameInserts(History history, double leaves) {
    ByteTwin untuned = sample.twin().untuned();
    double usual =
        untuned.equals(sample.twin())
            ? leaves
            : Math.min(leaves, History.of(sample, untuned, history.built()).leaves());
    add(areKeysUnmerged() ? Cause.NOT_DEDUPLICATED : Cause.FILLFACTOR, leaves - usual);

    // What even a rebuild leaves empty is due to the width, or is how the engine takes any append.
    InsertPatterns patterns = evidence.patterns();
    double unavoidable = Math.max(0, Math.min(usual, evidence.packed().leaves()) - needed);
    boolean wide = evidence.capacity() <= Thresholds.FEW_ENTRIES && sample.twin().hasFixedPages();
    double appended = patterns.share(Pattern.APPENDS) + patterns.share(Pattern.LATE_APPENDS);
    double inOneGo = (double) history.built() / Math.max(1, sample.keys().size());
    double byOrder = usual - needed - unavoidable * (wide ? 1 : Math.max(appended, inOneGo));
    add(Cause.WIDE_ROWS, wide ? unavoidable : 0);
    if (patterns.areInKeyOrder()) {
      add(Cause.WIDE_ROWS, wide ? byOrder : 0);
      return;
    }
    double each = byOrder / (1 - patterns.share(Pattern.APPENDS));
    add(Cause.RANDOM_INSERTS, each * patterns.share(Pattern.RANDOM));
    add(Cause.LATE_APPENDS, each * patterns.share(Pattern.LATE_APPENDS));
    add(Cause.INNER_APPENDS, each * patterns.share(Pattern.INNER_APPENDS));
    add(Cause.DESCENDING, each * patterns.share(Pattern.DESCENDING));
    add(isOnCliff() ? Cause.CLIFF : Cause.SHORT_RUNS, each * patterns.share(Pattern.SHORT_RUNS));
  }

  /** It takes both: runs of a length that the theory knows as a cliff, and leaves that show it. */
  private boolean isOnCliff() {
    int length = evidence.patterns().runLength();
    return evidence.patterns().share(Pattern.SHORT_RUNS) > Thresholds.MOST_KEYS
        && evidence.replayed().fill() < Thresholds.CLIFF_FILL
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
