package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.keys.DeadRows;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic.Outlook;
import org.leafbench.explain.internal.traffic.Writes;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Carries out cures in the twin, and then lets one flow of writes go on. */
final class Forecaster {
  /** The points of the curve beyond the growths that were asked for. */
  private static final int LATER_POINTS = 40;

  private final Evidence evidence;
  private final Flow flow;
  private final double gauge;
  private final Sample sample;
  private final boolean steady;
  private final boolean still;
  private final List<Double> growths;
  private final int judgedAt;
  private final Map<Premise, Future> futures = new ConcurrentHashMap<>();

  /** The real index's bytes for each byte of the twin's, which lacks reserved space. */
  private final double bytesScale;

  private final double freeBytes;
  private final Survey today;

  private final long checkpointKeys;

  private final Landings landings;

  /** Takes whether the index is static, so that no write comes at any growth. */
  Forecaster(
      Evidence evidence, Question question, Premises premises, Outlook outlook, boolean still) {
    this.evidence = evidence;
    this.still = still;
    flow = outlook.flow();
    gauge = outlook.gauge();
    steady = flow.kind() == TrafficKind.STEADY;
    Sample whole = outlook.sample();
    double live = (double) Math.max(1, whole.live());
    double judged =
        steady
            ? flow.entriesToSettle(whole.live()) / live
            : Thresholds.HORIZON / (1 - flow.turnover());
    sample = flow.turnover() > 0 ? whole.thinnedFor(judged * live) : whole;
    judged =
        Math.min(
            judged,
            Math.max(1, (double) Thresholds.MOST_WRITES / Math.max(1, sample.keys().size())));
    growths = growths(question.curve(), judged);
    judgedAt = steady ? growths.size() - 1 : growths.indexOf(judged);
    landings = Landings.toImitate(sample.keys());
    checkpointKeys = premises.checkpointKeys();
    today =
        evidence
            .match()
            .filter(unused -> sample.equals(evidence.sample()))
            .map(History::survey)
            .orElseGet(
                () ->
                    asToday(
                            DeadRows.among(sample.keys(), sample.keys().size(), dead()),
                            Metering.NONE)
                        .survey());
    Survey measured = sample.measured();
    double leaves = (double) Math.max(1, measured.leaves());
    freeBytes = (double) measured.freePages() * (double) measured.bytes() / leaves;
    bytesScale =
        ((double) sample.indexBytes() - freeBytes)
            / bytes(today)
            * ((double) today.leaves() * sample.scale() / leaves);
  }

  private static List<Double> growths(List<Double> asked, double judged) {
    double last = asked.get(asked.size() - 1);
    return DoubleStream.concat(
            DoubleStream.concat(asked.stream().mapToDouble(each -> each), DoubleStream.of(judged)),
            IntStream.range(1, LATER_POINTS)
                .filter(unused -> judged > last)
                .mapToDouble(step -> last + (judged - last) * step / LATER_POINTS))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  private int dead() {
    return (int) ((double) sample.dead() / sample.scale());
  }

  private static double bytes(Survey survey) {
    return (double) requireNonNullElse(survey.indexBytes(), survey.bytes());
  }

  /** Returns the index as it is: by its history if that is known, and otherwise by its leaves. */
  private TwinTree asToday(TypedKeys keys, Metering counted) {
    int live = sample.keys().size();
    TwinTree tree = sample.twin().createTree(keys, counted);
    if (evidence.match().isPresent() && sample.order().equals(evidence.sample().order())) {
      long built = (long) evidence.match().get().built() * live / evidence.sample().keys().size();
      return Sample.grow(tree, keys, (int) built, live);
    }
    long leaves = Math.round((double) sample.measured().leaves() / sample.scale());
    int survivors =
        flow.sparesOlder() ? live - (int) Math.ceil((double) flow.window() / sample.scale()) : 0;
    tree.build(
        live + dead(),
        survivors > 0
            ? TodaysLeaves.withSurvivors(
                keys,
                survivors,
                live + dead(),
                leaves,
                (double) sample.live() / evidence.replayed().leaves())
            : TodaysLeaves.of(sample.measured(), leaves, live + dead()));
    return tree;
  }

  /**
   * The writes that follow a cure, and the keys of all their entries.
   *
   * @param appends whether they all reach one leaf, of a sample as of the whole index
   */
  private record Future(int live, Writes writes, TypedKeys keys, boolean appends) {}

  /** What a future depends on. Most cures differ in none of it, and so share one. */
  private record Premise(Flow flow, Writes.Start start, Writes.Manner manner) {}

  Landings landings() {
    return landings;
  }

  private Future future(Cure cure) {
    Landings old = cure.changesKeys() ? Landings.toImitate(cure.keysOf(sample)) : landings;
    int live = old.keys().size();
    Premise premise =
        new Premise(
            cure.flowAfter(flow, (double) live / sample.keys().size()),
            new Writes.Start(live, cure.isInPlace() ? dead() : 0, cure.kind() == Cure.Kind.VACUUM),
            cure.manner());
    Function<Premise, Future> draw =
        given -> {
          int count = writesAt(growths.get(growths.size() - 1), live);
          Writes writes =
              new Writes(given.flow(), sample.scale(), given.start(), count, given.manner());
          return new Future(live, writes, writes.keys(old), areAppends(cure, old));
        };
    return cure.changesKeys() ? draw.apply(premise) : futures.computeIfAbsent(premise, draw);
  }

  /** It matters only where the keys are a sample. */
  private boolean areAppends(Cure cure, Landings old) {
    if (sample.isWhole() || flow.turnover() > 0) {
      return false;
    }
    InsertPatterns patterns =
        cure.changesKeys() ? InsertPatterns.of(old, evidence.capacity()) : evidence.patterns();
    return patterns.share(Pattern.APPENDS) + patterns.share(Pattern.LATE_APPENDS)
        > Thresholds.NEARLY_ALL;
  }

  Forecast of(Cure cure) {
    Future future = future(cure);
    int live = future.live();
    TypedKeys keys = future.keys();
    // Commits and checkpoints come as they fall among the writes that reach the sample.
    double spread = future.appends() ? 1 : sample.scale();
    Metering metering =
        new Metering(Math.max(1, Math.round((double) checkpointKeys / spread)), null);
    TwinTree tree =
        cure.isInPlace()
            ? asToday(keys, metering)
            : Sample.grow(cure.twin().createTree(keys, metering), keys, live, live);
    PricedRun run =
        new PricedRun(
            tree,
            future.writes().on(tree, keys, spread),
            metering.checkpointKeys(),
            cure.isInPlace());
    List<Double> expected = List.of();
    List<Forecast.Point> points = new ArrayList<>();
    for (double growth : growths) {
      run.until(writesAt(growth, live));
      Survey survey = tree.survey();
      if (growth == 0
          && !still
          && flow.turnover() == 0
          && sample.dead() == 0
          && !cure.changesKeys()) {
        expected = Waves.expectedLeaves(evidence, cure.twin(), survey, growths);
      }
      Forecast.Point point =
          point(
              cure,
              growth,
              survey,
              expected.isEmpty() ? null : expected.get(points.size()),
              isPriced(cure, future) ? run.logBytesPerWrite() : null);
      points.add(points.isEmpty() || cure.isInPlace() ? point : gauged(points.get(0), point));
    }
    return new Forecast(
        cure,
        points,
        steady,
        judgedAt,
        settled(points, cure.flowAfter(flow, 1)),
        cure.kind() == Cure.Kind.NONE ? Cost.NONE : run.ofTheCure().times(sample.scale()));
  }

  /** Under another key, a sketch cannot tell how many leaves a transaction reaches. */
  private boolean isPriced(Cure cure, Future future) {
    boolean sketch = flow.turnover() == 0 && sample.keys().size() < evidence.sample().keys().size();
    return !sketch || !cure.changesKeys() || future.appends();
  }

  private int writesAt(double growth, int live) {
    return still ? 0 : (int) Math.round(growth * live);
  }

  /** What stays in place starts from the measured figures, and uses the free pages first. */
  private Forecast.Point point(
      Cure cure,
      double growth,
      Survey survey,
      @Nullable Double expected,
      @Nullable Double logBytes) {
    double leaves = (double) survey.leaves() * sample.scale();
    double bytes = bytes(survey) * bytesScale;
    double entries = (double) Math.max(1, requireNonNullElse(survey.entries(), 1L));
    double live = entries - (double) requireNonNullElse(survey.deadEntries(), 0L);
    double fill = requireNonNullElse(survey.fill(), 0.0) * live / entries;
    if (cure.isInPlace()) {
      double grown = gauge * (bytes - bytes(today) * bytesScale);
      leaves += (double) sample.measured().leaves() - (double) today.leaves() * sample.scale();
      bytes = (double) sample.indexBytes() + (grown > 0 ? Math.max(0, grown - freeBytes) : grown);
    }
    double leafBytes = leaves * (double) survey.bytes() / (double) Math.max(1, survey.leaves());
    return new Forecast.Point(
        growth, leaves, bytes, fill, expected, leafBytes, live * sample.scale(), logBytes);
  }

  private Forecast.Point gauged(Forecast.Point start, Forecast.Point point) {
    return point.withBytes(start.bytes() + gauge * (point.bytes() - start.bytes()));
  }

  /** An index that vacuums empty and refill is taken at the top of its last cycles. */
  private OptionalDouble settled(List<Forecast.Point> points, Flow after) {
    if (!steady) {
      return OptionalDouble.empty();
    }
    double end = points.get(points.size() - 1).growth();
    double before = highest(points, end / 3, 2 * end / 3);
    double last = highest(points, 2 * end / 3, end);
    return after.isBalanced() || last <= (1 + Thresholds.NO_GAIN) * before
        ? OptionalDouble.of(last)
        : OptionalDouble.empty();
  }

  private static double highest(List<Forecast.Point> points, double from, double to) {
    return points.stream()
        .filter(point -> point.growth() >= from && point.growth() <= to)
        .mapToDouble(Forecast.Point::bytes)
        .max()
        .orElseThrow();
  }
}
