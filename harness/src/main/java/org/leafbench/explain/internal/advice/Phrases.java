package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.stream.Stream;

/** The small phrases that an explanation's sentences share. */
final class Phrases {

  private Phrases() {}

  static String percent(double ratio) {
    return Math.round(100 * ratio) + "%";
  }

  static String capitalized(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  static String sentences(Stream<String> all) {
    return all.filter(each -> !each.isEmpty()).collect(joining(" "));
  }
}
