package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;

/** Makes the rows of the results: one for each cure and growth. */
public final class Explanation {
  private final Evidence evidence;
  private final Sample sample;
  private final Question question;
  private final List<Diagnosis.Share> causes;
  private final List<Forecast> forecasts;
  private final Verdict verdict;

  public Explanation(Evidence evidence, Question question, List<Forecast> forecasts) {
    this.evidence = evidence;
    this.sample = evidence.sample();
    this.question = question;
    this.causes = Diagnosis.of(evidence);
    this.forecasts = forecasts;
    Cause cause = causes.get(0).cause();
    this.verdict = Verdict.of(cause, cause == Cause.UNKNOWN && sample.isOrderLost(), forecasts);
  }

  public List<Result> rows(String engine) {
    Result common = common(engine);
    List<Result> rows = new ArrayList<>();
    for (Forecast forecast : forecasts) {
      forecast.points().stream()
          .filter(point -> question.growths().contains(point.growth()))
          .forEach(point -> rows.add(row(common, forecast, point)));
    }
    rows.set(0, withFindings(rows.get(0)));
    return rows;
  }

  private Result common(String engine) {
    return Result.EMPTY
        .with(Columns.ENGINE, engine)
        .with(IndexColumns.SCHEMA, sample.name().schema())
        .with(IndexColumns.TABLE, sample.name().table())
        .with(IndexColumns.INDEX, sample.name().name())
        .with(ExplainColumns.KEY_COLUMNS, String.join(", ", sample.index().columns()))
        .with(ExplainColumns.ROWS, sample.live())
        .with(ExplainColumns.ROWS_READ, (long) sample.keys().size())
        .with(ExplainColumns.INSERT_ORDER, sample.index().order().words())
        .with(ExplainColumns.CAUSE, causes.get(0).cause().toString())
        .with(
            ExplainColumns.CAUSES,
            causes.stream()
                .map(each -> String.format(Locale.ROOT, "%s:%.2f", each.cause(), each.share()))
                .collect(joining(" ")))
        .with(ExplainColumns.MEASURED_LEAVES, sample.measured().leaves())
        .with(ExplainColumns.REPLAYED_LEAVES, Math.round(evidence.replayed().leaves()))
        .with(ExplainColumns.ERROR, sample.isWhole() ? null : evidence.replayed().error(sample))
        .with(Columns.CHURN, question.churn().isNone() ? null : question.churn().name());
  }

  private Result row(Result common, Forecast forecast, Forecast.Point point) {
    Cure cure = forecast.cure();
    OptionalDouble gone = forecast.gainGoneAt(verdict.none());
    return common
        .with(ExplainColumns.CURE, cure.change().name())
        .with(ExplainColumns.GROWTH, point.growth())
        .with(Columns.LEAVES, (double) Math.round(point.leaves()))
        .with(IndexColumns.INDEX_BYTES, Math.round(point.bytes()))
        .with(Columns.FILL, point.fill())
        .with(Columns.SOURCE, "simulated")
        .with(ExplainColumns.EXPECTED_LEAVES, point.expectedLeaves())
        .with(ExplainColumns.RECOMMENDED, forecast.equals(verdict.best()) ? 1L : 0L)
        .with(ExplainColumns.GAIN_GONE_AT, gone.isPresent() ? gone.getAsDouble() : null)
        .with(ExplainColumns.ACTION, cure.change().words())
        .with(ExplainColumns.SIDE_EFFECT, orNull(cure.sideEffect()))
        .with(IndexColumns.SQL, orNull(cure.script().sql()))
        .with(IndexColumns.LOCKS, orNull(cure.script().notes()))
        .with(
            ExplainColumns.CURVE,
            point.growth() > 0
                ? null
                : forecast.points().stream()
                    .map(
                        each ->
                            new ExplainColumns.Size(
                                each.growth(),
                                Math.round(each.leaves()),
                                Math.round(each.bytes()),
                                each.expectedLeaves()))
                    .toList());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  /** The first row is the index as it is. */
  private Result withFindings(Result first) {
    Survey measured = sample.measured();
    DiagnosisWords words = new DiagnosisWords(evidence, causes);
    Forecast rebuild =
        forecasts.stream()
            .filter(each -> each.cure().kind() == Cure.Kind.REBUILD)
            .findFirst()
            .orElseThrow();

    return first
        .with(Columns.FILL, sample.liveFill())
        .with(Columns.SOURCE, measured.isMeasured() ? Columns.MEASURED : IndexColumns.ESTIMATED)
        .with(IndexColumns.CAVEAT, measured.caveat())
        .with(ExplainColumns.FINDING, words.finding())
        .with(ExplainColumns.EVIDENCE, words.proof())
        .with(
            ExplainColumns.ADVICE,
            new AdviceWords(sample, causes.get(0).cause(), verdict, rebuild, question.churn())
                .advice())
        .with(ExplainColumns.MEASURED_HISTOGRAM, measured.histogram())
        .with(ExplainColumns.REPLAYED_HISTOGRAM, evidence.replayed().survey().histogram());
  }
}
