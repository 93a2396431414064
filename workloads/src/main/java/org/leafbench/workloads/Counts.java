package org.leafbench.workloads;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads whole numbers as people write them: {@code 200000, 200_000, 200k, 1.5M, 1e9}. */
public final class Counts {
  /** The most values that one list may expand to. */
  private static final int MAX_VALUES = 100_000;

  private static final Pattern COUNT =
      Pattern.compile("(-?\\d{1,30}(?:\\.\\d{1,30})?(?:e\\+?\\d{1,2})?)([kmg]?)");
  private static final Pattern RANGE = Pattern.compile("(.+?)\\.\\.([^:]+)(?::(.+))?");

  private Counts() {}

  /**
   * Reads one number from {@code min} to {@code max}.
   *
   * @param what names the value in an error, such as {@code --keys}
   */
  public static long parse(String what, String text, long min, long max) {
    Matcher count = COUNT.matcher(text.strip().replace("_", "").toLowerCase(Locale.ROOT));
    if (!count.matches()) {
      throw new BadInputException(
          what
              + ": '"
              + text
              + "' is not a number. "
              + (text.matches("\\d+-\\d+")
                  ? "Write a range like 1..10."
                  : "Write it like 240, 200k, 2M or 1e9."));
    }
    int zeros = count.group(2).isEmpty() ? 0 : 3 * (1 + "kmg".indexOf(count.group(2)));
    BigDecimal value = new BigDecimal(count.group(1)).scaleByPowerOfTen(zeros);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s must be a whole number from %,d to %,d, not %s.",
              what,
              min,
              max,
              text));
    }
    return value.longValueExact();
  }

  /** Reads a list of numbers and ranges, such as {@code 1,8,24..48,50..200:10}, without repeats. */
  public static List<Integer> parseList(String what, String text, int min, int max) {
    Set<Integer> values = new LinkedHashSet<>();
    for (String item : text.split(",", -1)) {
      Matcher range = RANGE.matcher(item);
      if (!range.matches()) {
        values.add((int) parse(what, item, min, max));
        continue;
      }
      long first = parse(what, range.group(1), min, max);
      long last = parse(what, range.group(2), min, max);
      long step = range.group(3) == null ? 1 : parse(what + " step", range.group(3), 1, max);
      if (last < first) {
        throw new BadInputException(
            what + ": the range " + item + " runs backwards. Put the smaller number first.");
      }
      if (values.size() + (last - first) / step >= MAX_VALUES) {
        throw new BadInputException(
            what + " has more than 100,000 values. Give the range a step, as in 10..200:10.");
      }
      for (long value = first; value <= last; value += step) {
        values.add((int) value);
      }
    }
    return List.copyOf(values);
  }
}
