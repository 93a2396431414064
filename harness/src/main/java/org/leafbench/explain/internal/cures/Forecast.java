package org.leafbench.explain.internal.cures;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.simulator.internal.cost.Cost;

/**
 * One cure, carried out in the twin and followed by one flow of writes.
 *
 * @param points the index at each growth that was asked for, and on until the flow has shown where
 *     it leads
 * @param judgedAt the point at which a gain must still be there: after 50% more rows, or the last
 *     under a steady flow
 * @param settledBytes the size at which a steady index stays, if it does
 * @param itself what carrying out the cure writes, for the whole index
 */
public record Forecast(
    Cure cure,
    List<Point> points,
    boolean steady,
    int judgedAt,
    OptionalDouble settledBytes,
    Cost itself) {
  /**
   * The whole index at one growth.
   *
   * @param growth the new entries, as a share of today's live ones
   * @param fill that of its live entries
   * @param expectedLeaves what theory says, where it applies
   * @param leafBytes what its leaves take of a cache
   * @param entries its live ones
   * @param logBytes for each write from now up to this growth; null where none comes
   */
  public record Point(
      double growth,
      double leaves,
      double bytes,
      double fill,
      @Nullable Double expectedLeaves,
      double leafBytes,
      double entries,
      @Nullable Double logBytes) {
    Point withBytes(double other) {
      return new Point(growth, leaves, other, fill, expectedLeaves, leafBytes, entries, logBytes);
    }

    private Point inProportion(Point part, Point whole, boolean sameKeys) {
      return new Point(
          growth,
          leaves * ratio(whole.leaves, part.leaves),
          bytes * ratio(whole.bytes, part.bytes),
          Math.min(1, fill * ratio(whole.fill, part.fill)),
          expectedLeaves,
          leafBytes * ratio(whole.leafBytes, part.leafBytes),
          whole.entries,
          sameKeys && logBytes != null && whole.logBytes != null && part.logBytes != null
              ? Double.valueOf(logBytes * ratio(whole.logBytes, part.logBytes))
              : logBytes);
    }

    private static double ratio(double whole, double part) {
      return part > 0 ? whole / part : 1;
    }
  }

  /**
   * Takes this forecast, of some of the keys, to the whole index. Other keys reach other leaves
   * than those of {@code part}, so their log stays as it is.
   *
   * @param part another cure on the same keys
   * @param whole that cure on all the keys
   */
  Forecast inProportion(Forecast part, Forecast whole) {
    List<Point> scaled =
        IntStream.range(0, points.size())
            .mapToObj(
                at ->
                    points
                        .get(at)
                        .inProportion(
                            part.points.get(at), whole.points.get(at), !cure.changesKeys()))
            .toList();
    return new Forecast(cure, scaled, steady, judgedAt, settledBytes, itself);
  }

  public Point first() {
    return points.get(0);
  }

  /** Returns the point at a growth that was asked for. */
  public Point at(double growth) {
    return points.stream().filter(point -> point.growth() == growth).findFirst().orElseThrow();
  }

  public Point last() {
    return points.get(points.size() - 1);
  }

  /** Returns the share of the bytes that this cure saves against another, at each point. */
  public double[] gains(Forecast other) {
    return IntStream.range(0, points.size())
        .mapToDouble(at -> 1 - points.get(at).bytes() / other.points.get(at).bytes())
        .toArray();
  }

  /** Returns what the cure is worth: its gain once a steady index has settled, or else its mean. */
  public double worth(Forecast other) {
    return steady
        ? 1 - endBytes() / other.endBytes()
        : Arrays.stream(gains(other)).average().orElse(0);
  }

  /** Returns its size once it has settled, or else where a gain must still be there. */
  public double endBytes() {
    return settledBytes.orElse(points.get(judgedAt).bytes());
  }

  /** Tells whether the cure saves anything, and half of those bytes are still saved in the end. */
  public boolean gainLasts(Forecast other) {
    double now = other.first().bytes() - first().bytes();
    double later = other.endBytes() - endBytes();
    return later >= Thresholds.LASTING_SHARE * now
        && later >= Thresholds.NO_GAIN * other.first().bytes();
  }

  /** Returns the first growth at which a gain that there was is gone. */
  public OptionalDouble gainGoneAt(Forecast other) {
    double[] gains = gains(other);
    return IntStream.range(1, gains.length)
        .filter(at -> gains[0] >= Thresholds.NO_GAIN && gains[at] < Thresholds.NO_GAIN)
        .mapToDouble(at -> points.get(at).growth())
        .findFirst();
  }

  /** Returns the growth at which it has a size, going on as it ended if it has not got there. */
  public OptionalDouble growthTo(double bytes) {
    Point middle =
        points.stream()
            .filter(each -> each.growth() >= last().growth() / 2)
            .findFirst()
            .orElseThrow();
    double slope = (last().bytes() - middle.bytes()) / (last().growth() - middle.growth());
    return points.stream()
        .filter(point -> point.bytes() >= (1 - Thresholds.NO_GAIN) * bytes)
        .findFirst()
        .map(point -> OptionalDouble.of(point.growth()))
        .orElseGet(
            () ->
                settledBytes.isEmpty() && slope > 0
                    ? OptionalDouble.of(last().growth() + (bytes - last().bytes()) / slope)
                    : OptionalDouble.empty());
  }
}
