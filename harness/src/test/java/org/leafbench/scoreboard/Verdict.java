package org.leafbench.scoreboard;

import static org.leafbench.scoreboard.Explanation.NONE;
import static org.leafbench.scoreboard.Explanation.REBUILD;
import static org.leafbench.scoreboard.Explanation.UNKNOWN;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.scoreboard.workloads.Traffic;

/** What was said of an index, held against what became of it. */
record Verdict(Fate fate, Explanation said) {
  /** An index is bloated if it has so many pages, and a real rebuild takes off more than this. */
  private static final int MIN_PAGES = 50;

  private static final double MIN_GAIN = 0.15;

  /** A cure has done harm if it ends this much larger than the copy left alone. */
  static final double HARM = 0.05;

  static final double SETTLED_TOLERANCE = 0.25;
  static final double FORECAST_TOLERANCE = 0.10;

  /** A copy that changed by more than this in the last third of its time has not settled yet. */
  private static final double STILL_MOVING = 0.10;

  /** How far off a size was, and whether that is within the target. */
  record Estimate(String error, boolean close) {
    static final Estimate MISSING = new Estimate("missing", false);

    static Estimate of(double said, double real, double tolerance) {
      return new Estimate(percent(said / real - 1), Math.abs(said / real - 1) <= tolerance);
    }
  }

  static String percent(double change) {
    return String.format(Locale.ROOT, "%+d%%", Math.round(100 * change));
  }

  boolean bloated() {
    long pages = Math.max(fate.today().leaves(), fate.today().bytes() / fate.engine().pageBytes());
    return pages >= MIN_PAGES && rebuildChange() < -MIN_GAIN;
  }

  double rebuildChange() {
    return (double) bytes(REBUILD, 0) / fate.today().bytes() - 1;
  }

  boolean causeRight() {
    return fate.label().causes().stream().anyMatch(cause -> cause.toString().equals(said.cause()));
  }

  boolean causeWrong() {
    return !causeRight() && !said.cause().equals(UNKNOWN);
  }

  boolean trafficRight() {
    return said.traffic().equals(Optional.of(fate.label().traffic().word()));
  }

  /** The share of the bytes that a rebuild gained which are still gained at the end. */
  double gainLeft() {
    return (double) (bytes(NONE, end()) - bytes(REBUILD, end()))
        / (fate.today().bytes() - bytes(REBUILD, 0));
  }

  boolean gainLasts() {
    return gainLeft() >= 0.5;
  }

  boolean gainLastsRight() {
    return said.gainLasts().equals(Optional.of(gainLasts()));
  }

  boolean cureAdvised() {
    return !said.advisedCure().equals(NONE);
  }

  /** How the advised cure ended against the copy left alone, if it was tried. */
  Optional<Double> cureChange() {
    return Optional.of(said.advisedCure())
        .filter(fate.copies()::containsKey)
        .map(cure -> (double) bytes(cure, end()) / bytes(NONE, end()) - 1);
  }

  boolean cureHarmed() {
    return cureChange().orElse(0.0) > HARM;
  }

  /** For the copy left alone and the rebuilt one. It is empty where there is nothing to compare. */
  List<Optional<Estimate>> estimates() {
    return Stream.of(NONE, REBUILD).map(this::estimate).toList();
  }

  private Optional<Estimate> estimate(String cure) {
    return switch (fate.label().traffic()) {
      case GROWING -> Optional.of(forecast(cure));
      case STEADY -> settled(cure);
      case LEAKING -> Optional.of(leak(cure));
      case STATIC -> Optional.empty();
    };
  }

  /** At the latest step that the curve reaches, since updates can take the growth beyond it. */
  private Estimate forecast(String cure) {
    for (int step = end(); step > 0; step--) {
      Optional<Double> forecast =
          said.forecastBytes(cure, moreRows(cure, step) * fate.label().entriesPerRow());
      if (forecast.isPresent()) {
        return Estimate.of(forecast.get(), bytes(cure, step), FORECAST_TOLERANCE);
      }
    }
    return Estimate.MISSING;
  }

  private Optional<Estimate> settled(String cure) {
    long last = bytes(cure, end());
    if (Math.abs((double) last / bytes(cure, end() * 2 / 3) - 1) > STILL_MOVING) {
      return Optional.empty();
    }
    return Optional.of(
        said.settledBytes(cure)
            .map(bytes -> Estimate.of(bytes, last, SETTLED_TOLERANCE))
            .orElse(
                said.neverSettles(cure) ? new Estimate("said never", false) : Estimate.MISSING));
  }

  private Estimate leak(String cure) {
    if (said.settledBytes(cure).isPresent()) {
      return new Estimate("said it settles", false);
    }
    return said.neverSettles(cure) ? new Estimate("never", true) : Estimate.MISSING;
  }

  /** The last step, or for a growing index the one that is nearest to 50% more rows. */
  private int end() {
    int last = fate.copies().get(NONE).size() - 1;
    if (fate.label().traffic() != Traffic.GROWING) {
      return last;
    }
    return IntStream.rangeClosed(1, last)
        .boxed()
        .min(Comparator.comparingDouble(step -> Math.abs(moreRows(NONE, step) - 0.5)))
        .orElseThrow();
  }

  private double moreRows(String cure, int step) {
    return (double) fate.copies().get(cure).get(step).rows() / fate.today().rows() - 1;
  }

  private long bytes(String cure, int step) {
    return fate.copies().get(cure).get(step).bytes();
  }
}
