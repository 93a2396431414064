package org.leafbench.explain.internal.history;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Optional;
import java.util.SortedMap;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * One way in which an index may have come about, carried out in the twin.
 *
 * @param built the rows that were there when it was last built; 0 if it grew from nothing
 * @param leaves its leaves, scaled to the whole index
 */
public record History(int built, Survey survey, double leaves) {
  private static final double[] BUILT_SHARES = {1, 0.93, 0.85, 0.7, 0.55, 0.4, 0.2, 0};
  private static final int BISECTIONS = 5;

  public static History of(Sample sample, ByteTwin twin, int built) {
    Survey survey = Sample.grow(twin, sample.keys(), built, sample.keys().size()).survey();
    return new History(built, survey, (double) survey.leaves() * sample.scale());
  }

  /** Looks for the moment of a rebuild after which the inserts give today's leaves. */
  static Optional<History> findRebuild(Sample sample, History replayed, History rebuilt) {
    History later = rebuilt;
    for (int step = 1; step < BUILT_SHARES.length && !later.matches(sample); step++) {
      int built = (int) (BUILT_SHARES[step] * sample.keys().size());
      History earlier = built == 0 ? replayed : of(sample, sample.twin(), built);
      if (earlier.isLarger(sample) != later.isLarger(sample)) {
        History between = bisect(sample, earlier, later);
        if (between.matches(sample)) {
          return Optional.of(between);
        }
      }
      later = earlier;
    }
    return Optional.of(later).filter(found -> found.matches(sample));
  }

  private static History bisect(Sample sample, History first, History last) {
    History earlier = first;
    History later = last;
    for (int step = 0; step < BISECTIONS; step++) {
      History middle = of(sample, sample.twin(), (earlier.built + later.built) / 2);
      if (middle.isLarger(sample) == earlier.isLarger(sample)) {
        earlier = middle;
      } else {
        later = middle;
      }
    }
    return earlier.gap(sample) < later.gap(sample) ? earlier : later;
  }

  private boolean isLarger(Sample sample) {
    return leaves > sample.measured().leaves();
  }

  double gap(Sample sample) {
    return Math.abs(leaves - (double) sample.measured().leaves());
  }

  /** Tells whether the index has these leaves today, in number and in fill. */
  boolean matches(Sample sample) {
    return isNear(sample, (double) sample.measured().leaves())
        && distance(sample.measured())
            <= Thresholds.ALIKE
                + error(sample)
                + Thresholds.FILL_DEVIATION / Math.sqrt((double) survey.leaves());
  }

  /** Tells whether it is as near to today's leaves as the error that the user is told of. */
  boolean isWithinItsError(Sample sample) {
    return gap(sample)
        <= 1 + Math.max(Thresholds.SLACK, error(sample)) * (double) sample.measured().leaves();
  }

  public boolean isNear(Sample sample, double otherLeaves) {
    return Math.abs(leaves - otherLeaves) <= 1 + (Thresholds.SLACK + error(sample)) * otherLeaves;
  }

  /** Returns the earth mover's distance between two histograms, or 0 if one is not known. */
  private double distance(Survey other) {
    SortedMap<Integer, Long> own = survey.histogram();
    SortedMap<Integer, Long> others = other.histogram();
    if (own == null || others == null || others.isEmpty()) {
      return 0;
    }
    double ahead = 0;
    double distance = 0;
    for (int percent = 1; percent <= 100; percent++) {
      ahead +=
          (double) own.getOrDefault(percent, 0L) / (double) survey.leaves()
              - (double) others.getOrDefault(percent, 0L) / (double) other.leaves();
      distance += Math.abs(ahead) / 100;
    }
    return distance;
  }

  /**
   * Returns the relative error that comes of reading only ranges: two standard errors of the leaves
   * in each, a leaf for each seam between them, and the waves.
   */
  public double error(Sample sample) {
    if (sample.isWhole()) {
      return 0;
    }
    int ranges = sample.ranges().count();
    int[] sizes = survey.leafSizes();
    long entries = Arrays.stream(sizes).asLongStream().sum();
    double[] counts = new double[ranges];
    long before = 0;
    for (int size : sizes) {
      counts[(int) (before * ranges / (entries + 1))]++;
      before += size;
    }
    double mean = (double) sizes.length / ranges;
    double variance =
        Arrays.stream(counts).map(count -> (count - mean) * (count - mean)).sum() / (ranges - 1);
    return (Thresholds.STANDARD_ERRORS * Math.sqrt(variance / ranges) + 1) / mean
        + Thresholds.SAMPLED_WAVES;
  }

  /** Tells whether it has a free parameter, the size at a build, and so is only a possibility. */
  public boolean isFitted(Sample sample) {
    return built > 0 && built < sample.keys().size();
  }

  /** Counts the entries of a full leaf. Two that fill 74% of one leave no room for a third. */
  int capacity(Sample sample) {
    return Math.max(1, (int) (1e-6 + sample.keys().size() / ((double) survey.leaves() * fill())));
  }

  public double fill() {
    return requireNonNullElse(survey.fill(), 0.0);
  }
}
