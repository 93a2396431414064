package org.leafbench.theory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.Even;
import org.leafbench.policy.LocalRule;
import org.leafbench.policy.ThreeSize;
import org.leafbench.policy.TwoSize;

/** The rows of the paper's table: which rule it recommends for which r/B, and with what bound. */
public enum PaperRow {
  CLOSED_FORM("(1/2i, 1/(2i-1)]", "(2ir/B)(H(2i) - H(i))", "deferred", 0, 1),
  TINY("[1/B, 0.0058]", "ln 2 - 5r/B", "even", 0, 0.0058),
  SMALL("(0.0058, 0.21]", "2(B+1) / (3B+1+2r)", "even", 0.0058, 0.21),
  MODERATE("(0.21, 7/18]", "7/12", "even", 0.21, 7.0 / 18),
  TWO_SIZE("(7/18, 1/2]", "3r / 2B", "two-size", 7.0 / 18, 0.5),
  THREE_SIZE("(1/2, 2/3]", "10r / 9B", "three-size", 0.5, 2.0 / 3),
  ONE_LEAF("(2/3, 1]", "r / B", "deferred", 2.0 / 3, 1),
  MANY_LEAVES(
      "(1, infinity)",
      "max(2/3, (r/B + 1/2) / ceil(r/B + 1)) - 1/B",
      "deferred",
      1,
      Double.POSITIVE_INFINITY);

  private final String range;
  private final String formula;
  private final String policy;
  private final double above;
  private final double upTo;

  PaperRow(String range, String formula, String policy, double above, double upTo) {
    this.range = range;
    this.formula = formula;
    this.policy = policy;
    this.above = above;
    this.upTo = upTo;
  }

  /** Returns the row with the best bound, whose rule is the {@code guaranteed} policy. */
  public static PaperRow best(int capacity, int batch) {
    return Arrays.stream(values())
        .filter(row -> row.covers(capacity, batch))
        .max(Comparator.comparingDouble(row -> row.bound(capacity, batch)))
        .orElseThrow();
  }

  /** Returns the row's place in the table, from 1. */
  public int number() {
    return List.of(values()).indexOf(this) + 1;
  }

  public String range() {
    return range;
  }

  public String formula() {
    return formula;
  }

  public String policy() {
    return policy;
  }

  public boolean covers(int capacity, int batch) {
    // A quotient of whole numbers rounds to the same double as an equal constant does.
    double ratio = (double) batch / capacity;
    return ratio > above && ratio <= upTo && (this != CLOSED_FORM || capacity / batch % 2 == 1);
  }

  /** Returns the row's rule, for a batch that it covers. */
  public LocalRule rule(int capacity, int batch) {
    return switch (this) {
      case TINY, SMALL, MODERATE -> new Even(capacity);
      case TWO_SIZE -> new TwoSize(capacity, batch);
      case THREE_SIZE -> new ThreeSize(capacity, batch);
      case CLOSED_FORM, ONE_LEAF, MANY_LEAVES -> new Deferred(capacity);
    };
  }

  /** Returns the row's bound, for a batch that it covers. */
  public double bound(int capacity, int batch) {
    return PaperBounds.of(rule(capacity, batch), batch).orElseThrow();
  }
}
