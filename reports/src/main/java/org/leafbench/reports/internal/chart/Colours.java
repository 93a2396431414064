package org.leafbench.reports.internal.chart;

import java.util.List;
import org.leafbench.reports.Columns;

/**
 * The colours of the charts. A page shows many charts, so each colour has one meaning: those of the
 * series are kept apart from those that say where a figure comes from, or what space is used for.
 */
public final class Colours {
  // Okabe and Ito's colours, which stay apart under the common kinds of colour blindness.
  public static final String BLUE = "#0072B2";
  public static final String ORANGE = "#E69F00";
  public static final String GREEN = "#009E73";
  public static final String PURPLE = "#CC79A7";
  public static final String RED = "#D55E00";
  public static final String SKY = "#56B4E9";

  /** The colours of the first series, the second and so on. */
  public static final List<String> SERIES =
      List.of(BLUE, ORANGE, GREEN, PURPLE, RED, SKY, "#8A8F00");

  public static final String MEASURED = "#34435A";
  public static final String SIMULATED = "#93A1B2";
  public static final String THEORY = "#B0175B";

  /** A comparison draws no twin, so its earlier side can take that colour. */
  public static final String BEFORE = SIMULATED;

  // The strip of leaves runs through the same violets, from unused to live.
  public static final String LIVE = "#54308F";
  public static final String UNUSED = "#CBC4E6";
  public static final String DEAD = "#8C510A";
  public static final String FREE = "#E3DAC3";

  /** For marks that point something out. */
  public static final String BLACK = "#000000";

  private Colours() {}

  /** Returns the colour for a row's {@code source}. An estimate is not drawn as a measurement. */
  public static String ofSource(String source) {
    return source.equals(Columns.MEASURED) ? MEASURED : SIMULATED;
  }
}
