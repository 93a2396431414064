package org.leafbench.theory.internal;

import java.util.Arrays;

/**
 * The chances of each number of hits in many independent tries, where try j has the odds {@code
 * weight / (base + j x growth)}, at most 1 to 3.
 *
 * <p>The chances are in proportion to the elementary symmetric polynomials of the odds. Newton's
 * identities give those from the sums of the odds' powers, and the Euler-Maclaurin formula gives
 * the sums, so the time does not depend on the number of tries.
 */
final class HitChances {
  private static final double NEGLIGIBLE = 1e-17;
  private static final double HUGE = 1e200;

  /** So many tries are summed one by one. The odds of the rest change slowly. */
  private static final int FIRST_TRIES = 64;

  /** Numbers of hits outside this range have no chance worth counting. */
  final int least;

  final int most;

  private final double[] chances;

  HitChances(double weight, double base, double growth, long tries) {
    double[] sums = new double[2 + (int) (Math.log(NEGLIGIBLE) / Math.log(weight / base))];
    Arrays.setAll(sums, i -> (i % 2 == 0 ? 1 : -1) * powerSum(i + 1, weight, base, growth, tries));
    chances = new double[1 + (int) Math.min((double) tries, sums[0] + 9 * Math.sqrt(sums[0]) + 20)];
    chances[0] = 1;
    int low = 0;
    int high = 0;
    double peak = 1;
    while (high + 1 < chances.length && chances[high] > NEGLIGIBLE * peak) {
      high++;
      for (int i = 0; i < Math.min(high, sums.length); i++) {
        chances[high] += sums[i] * chances[high - 1 - i] / high;
      }
      peak = Math.max(peak, chances[high]);
      if (peak > HUGE) {
        divide(Math.max(0, Math.min(low, high - sums.length)), high, peak);
        peak = 1;
      }
      while (chances[low] < NEGLIGIBLE * peak) {
        low++;
      }
    }
    least = low;
    most = high;
    divide(low, high, Arrays.stream(chances, low, high + 1).sum());
  }

  /** Returns the chance of so many hits, from {@link #least} to {@link #most}. */
  double chance(int hits) {
    return chances[hits];
  }

  private void divide(int low, int high, double divisor) {
    for (int i = low; i <= high; i++) {
      chances[i] /= divisor;
    }
  }

  private static double powerSum(int power, double weight, double base, double growth, long tries) {
    if (growth == 0) {
      return (double) tries * Math.pow(weight / base, power);
    }
    double sum = 0;
    for (int j = 0; j < Math.min(tries, FIRST_TRIES); j++) {
      sum += Math.pow(weight / (base + j * growth), power);
    }
    if (tries <= FIRST_TRIES) {
      return sum;
    }
    double start = base + FIRST_TRIES * growth;
    double end = base + (double) tries * growth;
    double span = Math.log1p((double) (tries - FIRST_TRIES) * growth / start);
    double integral =
        start / growth * (power == 1 ? span : Math.expm1((1 - power) * span) / (1 - power));
    return sum
        + Math.pow(weight / start, power) * (integral + edge(power, growth / start))
        - Math.pow(weight / end, power) * edge(power, growth / end);
  }

  /** Returns Euler and Maclaurin's correction at one end of the sum, relative to the term there. */
  private static double edge(int power, double slope) {
    double first = power * slope;
    double third = first * (power + 1) * (power + 2) * slope * slope;
    double fifth = third * (power + 3) * (power + 4) * slope * slope;
    return 0.5 + first / 12 - third / 720 + fifth / 30_240;
  }
}
