package org.leafbench.explain.internal.cures;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.keys.Continuation;
import org.leafbench.explain.internal.keys.DeadRows;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.policy.SplitRule;
import org.leafbench.theory.Theory;
import org.leafbench.theory.internal.Solver;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.LiveRows;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedKeys;

/** Carries out cures in the twin, and then continues the table's own pattern of keys. */
public final class Forecaster {
  private static final long SEED = 1;

  private final Evidence evidence;
  private final Sample sample;
  private final List<Double> growths;
  private final Churn churn;
  private final int live;
  private final int added;

  /** Today's keys, and those to come. */
  private final TypedKeys continued;

  /** The real index's bytes for each byte of the twin's, which lacks reserved space. */
  private final double bytesScale;

  private final double freeBytes;
  private final Survey today;

  public Forecaster(Evidence evidence, Question question) {
    this.evidence = evidence;
    sample = evidence.sample();
    growths = question.curve();
    live = sample.keys().size();
    added = rowsAt(question.horizon());
    churn = question.churn().scaled(1 / sample.scale()).with(live, null);
    continued = Continuation.of(evidence.landings(), added, SEED);
    today = asToday(DeadRows.among(sample.keys(), live, dead())).survey();
    Survey measured = sample.measured();
    freeBytes =
        (double) measured.freePages()
            * (double) measured.bytes()
            / (double) Math.max(1, measured.leaves());
    bytesScale =
        (sample.indexBytes() - freeBytes)
            / bytes(today)
            * ((double) today.leaves() * sample.scale() / (double) Math.max(1, measured.leaves()));
  }

  private int rowsAt(double growth) {
    return (int) Math.round(growth * live);
  }

  private int dead() {
    return (int) ((double) sample.dead() / sample.scale());
  }

  private static double bytes(Survey survey) {
    return (double) requireNonNullElse(survey.indexBytes(), survey.bytes());
  }

  /** Returns the index as it is: by its history if that is known, and otherwise by its leaves. */
  private TwinTree asToday(TypedKeys keys) {
    if (evidence.match().isPresent()) {
      return Sample.grow(sample.twin(), keys, evidence.match().get().built(), live);
    }
    TwinTree tree = sample.twin().createTree(keys);
    long leaves = Math.round((double) sample.measured().leaves() / sample.scale());
    tree.build(live + dead(), TodaysLeaves.of(sample.measured(), leaves, live + dead()));
    return tree;
  }

  public Forecast of(Cure cure) {
    int dead = cure.isInPlace() ? dead() : 0;
    TypedKeys keys = DeadRows.among(keysUnder(cure), live, dead).with(operations(cure, dead));
    TwinTree tree = cure.isInPlace() ? asToday(keys) : Sample.grow(cure.twin(), keys, live, live);
    Steps steps = new Steps(keys.order(), keys.operations(), Sample.COMMIT_KEYS);
    List<Double> expected = List.of();
    List<Forecast.Point> points = new ArrayList<>();
    for (double growth : growths) {
      int end = live + dead + rowsAt(growth);
      for (Step step = steps.next(end); step != null; step = steps.next(end)) {
        if (step.kind() != Step.Kind.INSERT || step.from() >= live + dead) {
          tree.apply(step, keys);
        }
      }
      Survey survey = tree.survey();
      if (growth == 0 && dead == 0 && !cure.changesKeys()) {
        expected = expectedLeaves(cure.twin(), survey);
      }
      points.add(
          point(cure, growth, survey, expected.isEmpty() ? null : expected.get(points.size())));
    }
    return new Forecast(cure, points);
  }

  private TypedKeys keysUnder(Cure cure) {
    if (!cure.changesKeys()) {
      return continued;
    }
    TypedKeys changed =
        TypedKeys.sort(cure.change().apply(sample.rows().plain()), sample.keys().nullsLow());
    return Continuation.of(new Landings(changed), added, SEED);
  }

  /** The dead rows come after the live ones, and are deleted before any new row. */
  private Operations operations(Cure cure, int dead) {
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(live, live + dead).forEach(row -> operations.delete(row, live + dead));
    if (cure.kind() == Cure.Kind.VACUUM) {
      operations.vacuum(live + dead);
    }
    if (churn.isNone()) {
      return operations.build(false);
    }
    LiveRows rows =
        new LiveRows(
            churn,
            SEED,
            (row, inserts) -> operations.delete(row < live ? row : row + dead, inserts + dead));
    IntStream.rangeClosed(live + 1, live + added).forEach(rows::growTo);
    return churn.vacuum(operations.build(false));
  }

  /** What stays in place starts from the measured figures, and uses the free pages first. */
  private Forecast.Point point(Cure cure, double growth, Survey survey, @Nullable Double expected) {
    double leaves = (double) survey.leaves() * sample.scale();
    double bytes = bytes(survey) * bytesScale;
    double entries = (double) Math.max(1, requireNonNullElse(survey.entries(), 1L));
    double fill =
        requireNonNullElse(survey.fill(), 0.0)
            * (1 - (double) requireNonNullElse(survey.deadEntries(), 0L) / entries);
    if (cure.isInPlace()) {
      double grown = bytes - bytes(today) * bytesScale;
      leaves += (double) sample.measured().leaves() - (double) today.leaves() * sample.scale();
      bytes = sample.indexBytes() + (grown > 0 ? Math.max(0, grown - freeBytes) : grown);
    }
    return new Forecast.Point(growth, leaves, bytes, fill, expected);
  }

  /** The model has single keys at random places, and no deletes. */
  private List<Double> expectedLeaves(ByteTwin twin, Survey start) {
    RunLengths single = RunLengths.fixed(1);
    Optional<SplitRule> rule =
        evidence.patterns().share(InsertPatterns.Pattern.RANDOM) < 0.95 || !churn.isNone()
            ? Optional.empty()
            : twin.rule(sample.keys()).filter(each -> Theory.obstacle(each, single).isEmpty());
    if (rule.isEmpty()) {
      return List.of();
    }
    double[] leaves = new double[rule.get().capacity() + 1];
    start
        .leavesByEntries()
        .forEach(
            (entries, count) ->
                leaves[Math.max(1, Math.min(entries, leaves.length - 1))] += (double) count);
    return Solver.from(leaves, rule.get(), single, Churn.NONE)
        .after(growths.stream().mapToLong(this::rowsAt).toArray())
        .stream()
        .map(each -> each.leaves() * sample.scale())
        .toList();
  }
}
