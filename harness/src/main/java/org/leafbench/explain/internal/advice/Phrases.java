package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.stream.Stream;

/** The small phrases that an explanation's sentences share. */
final class Phrases {
  private static final double MINUTE = 60;
  private static final double HOUR = 60 * MINUTE;
  private static final double DAY = 24 * HOUR;

  private Phrases() {}

  static String percent(double ratio) {
    return Math.round(100 * ratio) + "%";
  }

  /** Rounds a time to the largest unit of which it has two. */
  static String time(double seconds) {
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

  static String capitalized(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  static String sentences(Stream<String> all) {
    return all.filter(each -> !each.isEmpty()).collect(joining(" "));
  }
}
