package org.leafbench.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.internal.RightmostRule;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.CliffDetector;

/** Finds the batch lengths near a given one at which a rule leaves every leaf half full. */
public final class Cliffs {
  /** A batch avoids a cliff if its fill is this much above it. */
  private static final double CLEAR = 0.06;

  /** Beside a cliff, a fill less than this above it is still on its slope. */
  private static final double SLOPE = 0.04;

  /** A batch length and its limit fill. */
  public record Point(int batch, double fill) {}

  /** A cliff, and the nearest shorter and longer batches that avoid it, where there are any. */
  public record Warning(Point cliff, List<Point> escapes) {}

  private final SplitRule rule;
  private final int capacity;

  /** Takes a rule that the theory covers. */
  public Cliffs(SplitRule rule) {
    // The rightmost leaf does not move the limit, and would double the work.
    this.rule = rule instanceof RightmostRule rightmost ? rightmost.inner() : rule;
    this.capacity = rule.capacity();
  }

  /** Warns if the batch is on a cliff, a few keys short of one, or on the slope behind one. */
  public Optional<Warning> near(int batch) {
    CliffDetector cliffs = new CliffDetector(capacity);
    double bottom = cliffs.highestFill();
    Point own = at(batch);
    int ahead = Math.max(2, capacity / 50);
    int behind = own.fill() < bottom + SLOPE ? capacity / 4 : 0;
    return IntStream.rangeClosed(Math.max(capacity / 2, batch - behind), batch + ahead)
        .filter(length -> length == batch || cliffs.isDueAt(length))
        .boxed()
        .sorted(Comparator.comparingInt(length -> Math.abs(length - batch)))
        .map(this::at)
        .filter(point -> point.fill() <= bottom)
        .findFirst()
        .map(
            cliff ->
                new Warning(
                    cliff,
                    Stream.of(escape(cliff, -1), escape(cliff, 1))
                        .flatMap(Optional::stream)
                        .toList()));
  }

  /** Failing a batch that is clear of the cliff, gives the best one within half a leaf. */
  private Optional<Point> escape(Point cliff, int direction) {
    Point best = cliff;
    for (int away = 1;
        away <= capacity / 2 && best.fill() < cliff.fill() + CLEAR;
        away += away < 3 ? 1 : 1 + capacity / 60) {
      int length = cliff.batch() + direction * away;
      if (length >= 1 && length <= RunLengths.MAX_LENGTH) {
        Point point = at(length);
        best = point.fill() > best.fill() ? point : best;
      }
    }
    return best.fill() > cliff.fill() + 0.01 ? Optional.of(best) : Optional.empty();
  }

  private Point at(int batch) {
    return new Point(
        batch,
        new Theory(rule, RunLengths.fixed(Math.min(batch, RunLengths.MAX_LENGTH))).limit().fill());
  }
}
