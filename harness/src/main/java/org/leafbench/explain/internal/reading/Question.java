package org.leafbench.explain.internal.reading;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.churn.Churn;

/**
 * What the user asks of one index.
 *
 * @param orderBy the column that gives the order of the inserts, if one was named
 * @param growths the rows to add, as ratios, ascending and beginning with 0
 * @param churn the deletes that go with those, if the user has named them
 * @param traffic the kind of traffic, if the user has named it
 * @param mostRows the most entries that are read whole
 * @param timeout the longest that one query may take, if the user said
 * @param observe the time between two readings, if the user wants two
 * @param assumed the checkpoints and the cache that the user has named in place of the server's
 */
public record Question(
    Selection selection,
    @Nullable String orderBy,
    List<Double> growths,
    @Nullable Churn churn,
    @Nullable TrafficKind traffic,
    int mostRows,
    @Nullable Duration timeout,
    @Nullable Duration observe,
    Metering assumed) {
  public static final int MOST_ROWS = 1_000_000;
  public static final String GROWTHS = "15%,50%";

  private static final double MOST_GROWTH = 4;

  private static final int STEPS = 40;
  private static final Pattern GROWTH = Pattern.compile("\\+?(\\d*\\.?\\d+)\\s*(%?)");

  /** Asks for one reading, under the server's own settings. */
  public Question(
      Selection selection,
      @Nullable String orderBy,
      List<Double> growths,
      @Nullable Churn churn,
      @Nullable TrafficKind traffic,
      int mostRows,
      @Nullable Duration timeout) {
    this(selection, orderBy, growths, churn, traffic, mostRows, timeout, null, Metering.NONE);
  }

  /** Reads the value of {@code --grow}. */
  public static List<Double> parseGrowths(String list) {
    return Stream.concat(
            Stream.of(0.0), Arrays.stream(list.split(",", -1)).map(Question::parseGrowth))
        .distinct()
        .sorted()
        .toList();
  }

  private static double parseGrowth(String text) {
    Matcher parts = GROWTH.matcher(text.strip());
    double growth =
        parts.matches()
            ? new BigDecimal(parts.group(1))
                .movePointLeft(2 * parts.group(2).length())
                .doubleValue()
            : Double.NaN;
    if (!(growth <= MOST_GROWTH)) {
      throw new BadInputException(
          "--grow: '" + text + "' is not a growth from 0% to 400%. Write it like 15% or 0.15.");
    }
    return growth;
  }

  public Duration patience() {
    return timeout == null ? IndexInspection.PATIENCE : timeout;
  }

  public double horizon() {
    return Math.max(Thresholds.HORIZON, growths.get(growths.size() - 1));
  }

  /** Returns the growths that were asked for, and enough others to draw a curve. */
  public List<Double> curve() {
    return Stream.concat(
            growths.stream(),
            IntStream.rangeClosed(0, STEPS)
                .mapToObj(step -> Math.floor(1e9 * horizon() * step / STEPS) / 1e9))
        .distinct()
        .sorted()
        .toList();
  }
}
