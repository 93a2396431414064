package org.leafbench.reports.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Maps a range of values to pixels, with ticks at round numbers. */
record PixelScale(double low, double high, double lowPixel, double highPixel) {
  private static final int MOST_TICKS = 10;

  /** Returns a scale that is widened to the ticks around the values. */
  static PixelScale around(double least, double most, double lowPixel, double highPixel) {
    double step = step(most > least ? most - least : 1);
    double low = Math.floor(least / step + 1e-9) * step;
    return new PixelScale(
        low, Math.max(low + step, Math.ceil(most / step - 1e-9) * step), lowPixel, highPixel);
  }

  double pixel(double value) {
    return lowPixel + (value - low) / (high - low) * (highPixel - lowPixel);
  }

  double[] ticks() {
    double step = step(high - low);
    return LongStream.rangeClosed(
            (long) Math.ceil(low / step - 1e-9), (long) Math.floor(high / step + 1e-9))
        .mapToDouble(i -> i * step)
        .toArray();
  }

  static String label(double tick) {
    return BigDecimal.valueOf(tick).round(new MathContext(9)).stripTrailingZeros().toPlainString();
  }

  private static double step(double span) {
    double power = Math.pow(10, Math.floor(Math.log10(span / MOST_TICKS)));
    return DoubleStream.of(1, 2, 5, 10, 20)
        .map(factor -> factor * power)
        .filter(step -> span / step <= MOST_TICKS + 1e-9)
        .findFirst()
        .orElseThrow();
  }
}
