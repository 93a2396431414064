package org.leafbench.explain.internal.advice;

import java.util.Locale;

/** The small phrases that an explanation's sentences share. */
final class Phrases {

  private Phrases() {}

  static String percent(double ratio) {
    return Math.round(100 * ratio) + "%";
  }

  static String capitalized(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
