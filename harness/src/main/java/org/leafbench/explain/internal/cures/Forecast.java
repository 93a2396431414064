package org.leafbench.explain.internal.cures;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One cure, carried out in the twin and followed by more rows.
 *
 * @param points the index at each growth of {@code Question#curve}
 */
public record Forecast(Cure cure, List<Point> points) {
  /**
   * The whole index at one growth.
   *
   * @param fill that of its live entries
   * @param expectedLeaves what theory says, where it applies
   */
  public record Point(
      double growth, double leaves, double bytes, double fill, @Nullable Double expectedLeaves) {}

  /** Returns the share of the bytes that this cure saves against another, at each point. */
  public double[] gains(Forecast other) {
    return IntStream.range(0, points.size())
        .mapToDouble(at -> 1 - points.get(at).bytes() / other.points.get(at).bytes())
        .toArray();
  }

  /** Returns the first growth at which a gain that there was has shrunk to under 2%. */
  public OptionalDouble gainGoneAt(Forecast other) {
    double[] gains = gains(other);
    return IntStream.range(1, gains.length)
        .filter(at -> gains[0] >= Verdict.NOISE && gains[at] < Verdict.NOISE)
        .mapToDouble(at -> points.get(at).growth())
        .findFirst();
  }
}
