package org.leafbench.theory.internal;

import java.util.Arrays;

/**
 * The chance that a leaf is hit over a stretch of batches. Each batch, and each random delete, hits
 * a leaf of size s with the chance s / K, where K is the keys that are live at that moment.
 */
final class LeafHits {
  /** A leaf is less than this share of the tree before its chance is taken from a series. */
  private static final double SMALL_SHARE = 0.125;

  /** Sums are integrals once the tree is so many times what one batch adds. */
  private static final int SMOOTH_BATCHES = 200;

  private static final double NEGLIGIBLE = 1e-12;

  private final Schedule schedule;

  LeafHits(Schedule schedule) {
    this.schedule = schedule;
  }

  /** Returns, for each size below {@code sizes}, the chance of a hit after batch a and up to b. */
  double[] chances(long a, long b, int sizes) {
    double[] missed = new double[sizes];
    Arrays.fill(missed, 1);
    long from = a;
    for (; from < b && isCoarse(from, sizes) && missed[1] > NEGLIGIBLE; from++) {
      miss(missed, schedule.keysAfter(from));
      double keys = schedule.keysAfter(from) + schedule.batch();
      for (; keys >= schedule.keysAfter(from + 1) + 0.5; keys--) {
        miss(missed, keys);
      }
    }
    // The sum of log(1 - s/K) is that of -(s/K)^p / p over every power p.
    double[] terms = new double[from == b || isCoarse(from, sizes) ? 0 : powers(from, sizes)];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = sum(i + 1, (double) from, (double) b) / (i + 1);
    }
    double[] chances = new double[sizes];
    for (int size = 1; size < sizes; size++) {
      double log = 0;
      for (int i = terms.length - 1; i >= 0; i--) {
        log = (log - terms[i]) * size;
      }
      chances[size] = 1 - missed[size] - missed[size] * Math.expm1(log);
    }
    return chances;
  }

  /** Returns about the chance that one key is not hit between two numbers of batches. */
  double missOfOneKey(double a, double b) {
    return a < 1 ? 0 : Math.exp(-sum(1, a, b));
  }

  private boolean isCoarse(long batches, int sizes) {
    return schedule.keysAfter(batches) * SMALL_SHARE < sizes || batches < SMOOTH_BATCHES;
  }

  private int powers(long batches, int sizes) {
    return 1 + (int) (Math.log(NEGLIGIBLE) / Math.log(sizes / schedule.keysAfter(batches)));
  }

  private static void miss(double[] missed, double keys) {
    for (int size = 1; size < missed.length; size++) {
      missed[size] *= Math.max(0, 1 - size / keys);
    }
  }

  /** Returns the sum of 1 / K^power over the batches and deletes between two numbers of batches. */
  private double sum(int power, double a, double b) {
    double batch = schedule.batch();
    double preloaded = Math.min(b, Math.max(a, (double) schedule.preloadedBatches()));
    double sum = sum(power, a * batch, batch, preloaded - a);
    if (preloaded < b) {
      double deletes = schedule.deletesPerBatch();
      double growth = batch - deletes;
      double keys = schedule.keysAfter((long) preloaded) + growth * (preloaded % 1);
      sum += sum(power, keys, growth, b - preloaded);
      sum += deletes * sum(power, keys + batch - (deletes - 1) / 2, growth, b - preloaded);
    }
    return sum;
  }

  /** Sums 1 / K^power over so many steps of K, as the integral between the half steps. */
  private static double sum(int power, double first, double growth, double steps) {
    if (growth == 0) {
      return steps * Math.pow(first, -power);
    }
    double start = first - growth / 2;
    double span = Math.log1p(steps * growth / start);
    return Math.pow(start, 1 - power)
        / growth
        * (power == 1 ? span : Math.expm1((1 - power) * span) / (1 - power));
  }
}
