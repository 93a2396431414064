package org.leafbench.policy;

import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;

/**
 * A rule that needs to know nothing of the batches: cut at the new key, but within limits.
 *
 * <p>Cutting at the key keeps the leaf that a run leaves behind as full as it can be. The limits
 * stop that from making slivers. They close in on one point as the run grows to a leaf's length,
 * which is where a wrong guess costs most, and then rise as the run proves long. A descending run
 * gets the mirror image, and a lone key, which is no sign of a run, an even split.
 */
public record Oblivious(int capacity, Limits limits) implements KeyRule {
  /** The golden ratio, whose multiples spread evenly between whole numbers. */
  private static final double GOLDEN = 0.6180339887498949;

  /**
   * The rule's constants, all as shares of a leaf.
   *
   * @param low the least that stays on the left, for the shortest run
   * @param high the most that stays on the left, for the shortest run
   * @param middle where the two limits meet, once the run is a leaf long
   * @param growth what the upper limit gains for each further leaf of the run
   * @param jitter how far the limits wander with the run's length, so that no batch length
   *     resonates
   */
  public record Limits(double low, double high, double middle, double growth, double jitter) {
    /** What {@code leafbench search} finds. */
    public static final Limits FOUND = new Limits(0.310, 0.798, 0.632, 0.118, 0.086);

    /** Reads the policy's options. Those that are left out stay as they were found. */
    public static Limits of(Choice choice) {
      Map<String, String> options = choice.options("low", "high", "middle", "growth", "jitter");
      ToDoubleBiFunction<String, Double> read =
          (name, found) -> {
            String given = options.getOrDefault(name, String.format(Locale.ROOT, "%.3f", found));
            if (!given.matches("0|1|0?\\.\\d{1,9}|1\\.0*")) {
              throw new BadInputException(
                  "oblivious:" + name + " is a share from 0 to 1, not '" + given + "'.");
            }
            return Double.parseDouble(given);
          };
      return new Limits(
          read.applyAsDouble("low", FOUND.low),
          read.applyAsDouble("high", FOUND.high),
          read.applyAsDouble("middle", FOUND.middle),
          read.applyAsDouble("growth", FOUND.growth),
          read.applyAsDouble("jitter", FOUND.jitter));
    }

    /** Returns the form that {@code --policy} takes. */
    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "oblivious:low=%.3f,high=%.3f,middle=%.3f,growth=%.3f,jitter=%.3f",
          low,
          high,
          middle,
          growth,
          jitter);
    }
  }

  public Oblivious {
    SplitRule.checkCapacity(capacity);
  }

  @Override
  public int cut(Overflow overflow) {
    int run = overflow.run();
    if (run == 1) {
      return (capacity + 1) / 2;
    }
    return run > 0
        ? ascending(overflow.position(), run)
        : capacity + 1 - ascending(capacity + 2 - overflow.position(), -run);
  }

  private int ascending(int position, int run) {
    int keys = capacity + 1;
    double leaves = (double) run / keys;
    double open = Math.max(0, 1 - leaves);
    double wander = limits.jitter() * (run * GOLDEN - Math.floor(run * GOLDEN) - 0.5);
    double low = limits.middle() + open * (limits.low() - limits.middle()) - wander;
    double high =
        limits.middle()
            + open * (limits.high() - limits.middle())
            + wander
            + limits.growth() * Math.max(0, leaves - 1);
    // The new key ends the left leaf if that has room to spare, and else starts the right one.
    int atKey = position < limits.middle() * keys ? position : position - 1;
    long left = Math.max(Math.round(low * keys), Math.min(Math.round(high * keys), atKey));
    return (int) Math.max(1, Math.min(capacity, left));
  }
}
