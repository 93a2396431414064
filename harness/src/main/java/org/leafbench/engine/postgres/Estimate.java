package org.leafbench.engine.postgres;

/** A count and its standard error, which is 0 if nothing was sampled. */
record Estimate(double value, double error) {
  /** Estimates the sum of y over a population from a sample of pairs, given the sum of x. */
  static final class Ratio {
    private long count;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;
    private double sumYy;

    void add(double x, double y) {
      count++;
      sumX += x;
      sumY += y;
      sumXx += x * x;
      sumXy += x * y;
      sumYy += y * y;
    }

    Estimate total(double allX) {
      if (sumX <= 0) {
        return new Estimate(0, 0);
      }
      double ratio = sumY / sumX;
      double residuals = Math.max(0, sumYy - 2 * ratio * sumXy + ratio * ratio * sumXx);
      double variance = residuals * (double) count / (double) Math.max(1, count - 1);
      return new Estimate(ratio * allX, Math.sqrt(variance) * allX / sumX);
    }
  }
}
