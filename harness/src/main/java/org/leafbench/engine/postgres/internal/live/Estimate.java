package org.leafbench.engine.postgres.internal.live;

/** A count and its standard error, which is 0 if nothing was sampled. */
record Estimate(double value, double error) {
  /**
   * Estimates the sum of y over a population from a sample of pairs, given the sum of x. The pairs
   * come one from each stretch of a file, in order, so the error is taken from the steps between
   * neighbours: a trend along the file costs such a sample nothing.
   */
  static final class Ratio {
    private long count;
    private double sumX;
    private double sumY;
    private double lastX;
    private double lastY;
    private double stepsXx;
    private double stepsXy;
    private double stepsYy;

    void add(double x, double y) {
      if (count++ > 0) {
        stepsXx += (x - lastX) * (x - lastX);
        stepsXy += (x - lastX) * (y - lastY);
        stepsYy += (y - lastY) * (y - lastY);
      }
      sumX += x;
      sumY += y;
      lastX = x;
      lastY = y;
    }

    Estimate total(double allX) {
      if (sumX <= 0) {
        return new Estimate(0, 0);
      }
      double ratio = sumY / sumX;
      double residuals = Math.max(0, stepsYy - 2 * ratio * stepsXy + ratio * ratio * stepsXx) / 2;
      double variance = residuals * (double) count / (double) Math.max(1, count - 1);
      return new Estimate(ratio * allX, Math.sqrt(variance) * allX / sumX);
    }
  }
}
