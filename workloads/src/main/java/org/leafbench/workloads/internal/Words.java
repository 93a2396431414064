package org.leafbench.workloads.internal;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes counts, sizes and lists for people. */
public final class Words {
  private static final double MINUTE = 60;
  private static final double HOUR = 60 * MINUTE;
  private static final double DAY = 24 * HOUR;

  private Words() {}

  public static String whole(Number number) {
    return String.format(Locale.ROOT, "%,.0f", number.doubleValue());
  }

  public static String bytes(long count) {
    List<String> units = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");
    int unit = Math.max(0, 63 - Long.numberOfLeadingZeros(count)) / 10;
    double value = (double) count / (double) (1L << (10 * unit));
    return String.format(
        Locale.ROOT, unit == 0 || value >= 100 ? "%.0f %s" : "%.1f %s", value, units.get(unit));
  }

  public static String capitalized(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** Lists the first few names, and counts the rest. */
  public static String some(Collection<String> names, int most) {
    return some(names, ", ", most);
  }

  public static String some(Collection<String> names, String separator, int most) {
    int more = names.size() - most;
    return names.stream().limit(most).collect(Collectors.joining(separator))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** Joins the parts that are not empty, and says each once. */
  public static String once(Stream<String> parts, String separator) {
    return parts.filter(part -> !part.isEmpty()).distinct().collect(Collectors.joining(separator));
  }

  public static String sentences(Stream<String> all) {
    return once(all, " ");
  }

  public static String time(Duration time) {
    return time((double) time.toMillis() / 1000);
  }

  /** Rounds a time to the largest unit of which it has two. */
  public static String time(double seconds) {
    if (seconds >= 2 * DAY) {
      return Math.round(seconds / DAY) + " days";
    }
    if (seconds >= 2 * HOUR) {
      return Math.round(seconds / HOUR) + " hours";
    }
    return seconds >= 2 * MINUTE
        ? Math.round(seconds / MINUTE) + " minutes"
        : seconds < 1.5 ? "a second" : Math.round(seconds) + " seconds";
  }
}
