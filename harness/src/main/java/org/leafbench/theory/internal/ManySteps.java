package org.leafbench.theory.internal;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Takes many steps of v(n + g) = v(n) + G v(n) / n at once, where g is what a batch adds to the
 * keys.
 *
 * <p>Let c be the fastest rate at which G empties a size. P = (G + c I) / (c + g) has no negative
 * entry, and keeps the keys the same. But for growing with the keys, a step applies P with the
 * chance (c + g) / (n + g), and otherwise does nothing. So many steps are a mean of powers of P,
 * weighted by the chances of that many {@link HitChances}. This is uniformisation. It is exact but
 * for rounding, and takes about (c / g) ln n products instead of n / g.
 */
final class ManySteps {
  /** While a hit is likelier than this, single steps are about as quick. */
  private static final double MOST_CHANCE = 0.25;

  /** Bounds the memory for the chances. */
  private static final double MOST_HITS = 1e6;

  private static final int PRODUCTS_PER_TRIM = 32;

  private final Band band;
  private final double growth;
  private final double rate;

  ManySteps(DMatrixSparseCSC matrix, double growth) {
    this.band = new Band(matrix);
    this.growth = growth;
    this.rate = band.fastestRate();
  }

  /** Returns about how many products so many batches take, if the keys grow little. */
  double products(double keys, long batches) {
    return (double) batches * chance(keys);
  }

  /** Takes the leaves of a tree with these keys through so many batches. */
  void advance(double[] leaves, double keys, long batches) {
    int low = 0;
    for (long done = 0; done < batches; ) {
      double now = keys + (double) done * growth;
      if (chance(now) > MOST_CHANCE) {
        low = done % PRODUCTS_PER_TRIM == 0 ? band.trim(leaves) : low;
        band.multiply(leaves, now, 1 / now, low);
        done++;
      } else {
        long steps = Math.min(batches - done, (long) (MOST_HITS / chance(now)));
        leap(leaves, now, steps);
        done += steps;
      }
    }
  }

  /** Takes the leaves of a tree with these keys through one batch. */
  void step(double[] leaves, double keys) {
    band.multiply(leaves, keys, 1 / keys, 0);
  }

  private double chance(double keys) {
    return (rate + growth) / (keys + growth);
  }

  private void leap(double[] leaves, double keys, long steps) {
    HitChances hits = new HitChances(rate + growth, keys - rate, growth, steps);
    double grown = 1 + (double) steps * growth / keys;
    double[] power = leaves.clone();
    Arrays.fill(leaves, 0);
    int low = 0;
    for (int count = 0; count <= hits.most; count++) {
      low = count % PRODUCTS_PER_TRIM == 0 ? band.trim(power) : low;
      if (count >= hits.least) {
        add(leaves, grown * hits.chance(count), power, low);
      }
      band.multiply(power, rate, 1 / (rate + growth), low);
    }
  }

  private static void add(double[] sum, double weight, double[] term, int low) {
    for (int i = low; i < sum.length; i++) {
      sum[i] += weight * term[i];
    }
  }
}
