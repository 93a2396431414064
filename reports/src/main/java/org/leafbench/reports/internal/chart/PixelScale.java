package org.leafbench.reports.internal.chart;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Maps a range of values to pixels, with ticks at round numbers. */
record PixelScale(double low, double high, double lowPixel, double highPixel, boolean log) {
  private static final int MOST_TICKS = 10;

  /** Returns a scale that is widened to the ticks around the values. */
  static PixelScale around(double least, double most, double lowPixel, double highPixel) {
    double step = step(most > least ? most - least : 1);
    double low = Math.floor(least / step + 1e-9) * step;
    return new PixelScale(
        low,
        Math.max(low + step, Math.ceil(most / step - 1e-9) * step),
        lowPixel,
        highPixel,
        false);
  }

  /** Returns a logarithmic scale for positive values, widened to the ticks around them. */
  static PixelScale logarithmic(double least, double most, double lowPixel, double highPixel) {
    double[] ticks = roundNumbers(least / 10, most * 10);
    double low = DoubleStream.of(ticks).filter(tick -> tick <= least).max().orElseThrow();
    double high =
        DoubleStream.of(ticks).filter(tick -> tick >= most && tick > low).min().orElseThrow();
    return new PixelScale(low, high, lowPixel, highPixel, true);
  }

  /** Returns 1, 2 and 5 times each power of ten, between two values. */
  private static double[] roundNumbers(double from, double to) {
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(from)), (int) Math.ceil(Math.log10(to)))
        .boxed()
        .flatMapToDouble(
            power -> DoubleStream.of(1, 2, 5).map(digit -> digit * Math.pow(10, power)))
        .filter(tick -> tick >= from && tick <= to)
        .toArray();
  }

  double pixel(double value) {
    double share =
        log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return lowPixel + share * (highPixel - lowPixel);
  }

  double[] ticks() {
    if (log) {
      return roundNumbers(low, high);
    }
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
