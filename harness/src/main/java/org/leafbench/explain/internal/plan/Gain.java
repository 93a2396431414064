package org.leafbench.explain.internal.plan;

import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.explain.internal.advice.Prospect.Sizes;

/**
 * The bytes that a cure gives back.
 *
 * @param lasting what is left of them after 50% more rows, or once the index has settled
 */
record Gain(double now, double lasting) {
  /** A gain that grows with the table is counted as the same share of today's size. */
  static Gain of(Sizes alone, Sizes cured) {
    double now = alone.now() - cured.now();
    double end = alone.end() - cured.end();
    double scaled = end * Math.min(1, alone.now() / Math.max(1, alone.end()));
    return new Gain(now, Math.max(0, Math.min(end, Math.max(now, scaled))));
  }

  static Gain of(Prospect.Option option) {
    return of(option.alone(), option.cured());
  }
}
