package org.leafbench.reports.internal.chart;

/**
 * One value of a layer.
 *
 * @param low the bottom of a band whose top is y; elsewhere equal to y
 * @param row the place in the page's table of the row that the point stands for, or {@link #NO_ROW}
 */
public record Point(double x, double y, double low, int row) {
  public static final int NO_ROW = -1;

  public Point(double x, double y) {
    this(x, y, y, NO_ROW);
  }

  public static Point band(double x, double low, double high) {
    return new Point(x, high, low, NO_ROW);
  }

  public static Point ofRow(double x, double y, int row) {
    return new Point(x, y, y, row);
  }
}
