package org.leafbench.reports.internal.chart;

import java.util.List;

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
public final class Colours {
  public static final String BLUE = "#0072B2";
  public static final String ORANGE = "#E69F00";
  public static final String GREEN = "#009E73";
  public static final String PURPLE = "#CC79A7";
  public static final String RED = "#D55E00";
  public static final String SKY = "#56B4E9";
  public static final String BLACK = "#000000";
  public static final String INK = "#1B1F24";
  public static final String GREY = "#59636E";

  /** The colours of the first series, the second and so on. */
  public static final List<String> SERIES = List.of(BLUE, ORANGE, GREEN, PURPLE, RED, SKY, BLACK);

  private Colours() {}
}
