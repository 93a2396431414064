package org.leafbench.explain.internal.advice;

/** The small phrases that an explanation's sentences share. */
final class Phrases {

  private Phrases() {}

  static String percent(double ratio) {
    return Math.round(100 * ratio) + "%";
  }
}
