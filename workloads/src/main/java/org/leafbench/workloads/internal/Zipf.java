package org.leafbench.workloads.internal;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.RejectionInversionZipfSampler;
import org.leafbench.workloads.BadInputException;

/**
 * Skewed choices: the k-th of some things is chosen in proportion to k to the minus an exponent.
 */
public final class Zipf {
  private Zipf() {}

  /** Reads the exponent, which {@code what} names in an error. */
  public static double exponent(String what, String text) {
    if (!text.matches("\\d(\\.\\d{1,9})?")) {
      throw new BadInputException(
          what + " needs an exponent from 0 to 9.9, such as 0.8, not '" + text + "'.");
    }
    return Double.parseDouble(text);
  }

  /** Returns a number below {@code count}, of which 0 is the likeliest. */
  public static int draw(int count, double exponent, RandomGenerator random) {
    return exponent == 0
        ? random.nextInt(count)
        : RejectionInversionZipfSampler.of(random::nextLong, count, exponent).sample() - 1;
  }
}
