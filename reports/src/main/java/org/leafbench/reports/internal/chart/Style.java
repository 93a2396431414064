package org.leafbench.reports.internal.chart;

/**
 * How a layer is drawn: a symbol at each point, a stroke through them, or both. Sizes are in
 * pixels.
 */
public record Style(Symbol symbol, double size, Stroke stroke, double width, double opacity) {
  public static final Style BAND = line(Stroke.BAND, 0).faded(0.3);
  public static final Style BAR = line(Stroke.BAR, 0);
  public static final Style HEAVY = line(Stroke.SOLID, 4);
  public static final Style LINE = line(Stroke.SOLID, 1.6);
  public static final Style HAIR = line(Stroke.SOLID, 0.7);
  public static final Style DOTS = symbols(Symbol.CIRCLE, 6);

  /** A shape, as a filled SVG path in a box of 10 by 10. */
  public enum Symbol {
    NONE(""),
    CIRCLE("M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5Z"),
    RING("M0 5A5 5 0 1 1 10 5A5 5 0 1 1 0 5ZM1 5A4 4 0 1 0 9 5A4 4 0 1 0 1 5Z"),
    SQUARE("M0 0H10V10H0Z"),
    DIAMOND("M5 0L10 5L5 10L0 5Z"),
    TRIANGLE("M5 0L10 10H0Z"),
    CROSS("M0 1L1 0L5 4L9 0L10 1L6 5L10 9L9 10L5 6L1 10L0 9L4 5Z"),
    DASH("M0 4.5H10V5.5H0Z"),
    TICK("M4.5 0H5.5V10H4.5Z"),
    /** Hangs above its point. */
    PIN("M0 0H10L5 9Z");

    private final String path;

    Symbol(String path) {
      this.path = path;
    }

    public String path() {
      return path;
    }
  }

  /** What joins the points. */
  public enum Stroke {
    NONE,
    SOLID,
    DASHED,
    DOTTED,
    /** The area between each point's low and its y. */
    BAND,
    BAR
  }

  public static Style line(Stroke stroke, double width) {
    return new Style(Symbol.NONE, 0, stroke, width, 1);
  }

  public static Style symbols(Symbol symbol, double size) {
    return new Style(symbol, size, Stroke.NONE, 0, 1);
  }

  public Style faded(double other) {
    return new Style(symbol, size, stroke, width, other);
  }

  /** Returns how far above its point a symbol is drawn. */
  public int lift() {
    return symbol == Symbol.PIN ? 14 : 0;
  }
}
