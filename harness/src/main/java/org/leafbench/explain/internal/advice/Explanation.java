package org.leafbench.explain.internal.advice;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.cause.Diagnosis;
import org.leafbench.explain.internal.cures.Cure;
import org.leafbench.explain.internal.cures.Forecast;
import org.leafbench.explain.internal.cures.Outcome;
import org.leafbench.explain.internal.cures.Premises;
import org.leafbench.explain.internal.cures.Verdict;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;

/** Makes the rows of the results: one for each cure and growth. */
public final class Explanation {
  private final Evidence evidence;
  private final Sample sample;
  private final Question question;
  private final Traffic traffic;
  private final List<Diagnosis.Share> causes;
  private final List<Outcome> outcomes;
  private final Verdict verdict;
  private final Premises premises;

  public Explanation(
      Evidence evidence, Question question, Traffic traffic, List<Outcome> outcomes) {
    this.evidence = evidence;
    this.sample = evidence.sample();
    this.question = question;
    this.traffic = traffic;
    this.causes = Diagnosis.of(evidence);
    this.outcomes = outcomes;
    this.premises = Premises.of(sample.reading(), question, traffic);
    this.verdict = Verdict.of(licence(), outcomes);
  }

  private Cause cause() {
    return causes.get(0).cause();
  }

  private Verdict.Licence licence() {
    if (evidence.clues().activity().holder() != null) {
      return Verdict.Licence.NO_CURE;
    }
    if (cause() == Cause.HEALTHY) {
      return Verdict.Licence.FEWER_BYTES;
    }
    return sample.isOrderLost() && !traffic.outlooks().isEmpty()
        ? Verdict.Licence.SAFE_GAINS
        : Verdict.Licence.ANY_CURE;
  }

  public List<Result> rows(String engine) {
    Result common = common(engine);
    List<Result> rows = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Result cure = withCure(common, outcome);
      outcome.main().points().stream()
          .filter(point -> question.growths().contains(point.growth()))
          .forEach(point -> rows.add(withPoint(cure, outcome.main(), point)));
    }
    rows.set(0, withFindings(rows.get(0)));
    return rows;
  }

  public Prospect prospect() {
    AdviceWords words = new AdviceWords(sample, cause(), traffic, verdict);
    RedesignWords redesigns = new RedesignWords(sample, verdict);
    Outcome none = verdict.none();
    return new Prospect(
        cause(),
        traffic.kind(),
        Optional.of(verdict.best())
            .filter(best -> !best.equals(none))
            .map(best -> Prospect.Option.of(best, none, words.notes(best))),
        Prospect.Option.of(verdict.rebuild(), none, ""),
        sample.index().cures().isRefilledWithItsFile(),
        words.whyNot(),
        words.obstacle(),
        verdict.redesigns().stream()
            // Whether an integer will stay small is for its owner to say, who can ask of that
            // index.
            .filter(each -> !List.of("int", "autovacuum").contains(each.cure().change().kind()))
            .map(each -> new Prospect.Redesign(redesigns.brief(each), redesigns.bytes(each)))
            .toList());
  }

  private Result common(String engine) {
    return Result.EMPTY
        .with(Columns.ENGINE, engine)
        .with(IndexColumns.SCHEMA, sample.reading().name().schema())
        .with(IndexColumns.TABLE, sample.reading().name().table())
        .with(IndexColumns.INDEX, sample.reading().name().name())
        .with(ExplainColumns.KEY_COLUMNS, String.join(", ", sample.index().columns()))
        .with(ExplainColumns.ROWS, sample.live())
        .with(ExplainColumns.ROWS_READ, (long) sample.keys().size())
        .with(ExplainColumns.INSERT_ORDER, sample.order().words())
        .with(ExplainColumns.CAUSE, cause().toString())
        .with(
            ExplainColumns.CAUSES,
            causes.stream()
                .map(each -> String.format(Locale.ROOT, "%s:%.2f", each.cause(), each.share()))
                .collect(joining(" ")))
        .with(ExplainColumns.MEASURED_LEAVES, sample.measured().leaves())
        .with(ExplainColumns.REPLAYED_LEAVES, Math.round(evidence.replayed().leaves()))
        .with(ExplainColumns.ERROR, sample.isWhole() ? null : evidence.replayed().error(sample))
        .with(Columns.CHURN, question.churn() == null ? null : orNull(question.churn().name()))
        .with(ExplainColumns.TRAFFIC, traffic.kind().toString())
        .with(ExplainColumns.TRAFFIC_SOURCE, traffic.source().toString())
        .with(Columns.CHECKPOINT_KEYS, premises.checkpointKeys())
        .with(Columns.CACHE_PAGES, premises.cachePages());
  }

  private Result withCure(Result common, Outcome outcome) {
    Cure cure = outcome.cure();
    OptionalDouble gone = outcome.gainGoneAt(verdict.none());
    OptionalDouble settled = outcome.steadiest().settledBytes();
    boolean timed = gone.isPresent() && traffic.perSecond().isPresent();
    return common
        .with(ExplainColumns.CURE, cure.change().name())
        .with(Columns.SOURCE, "simulated")
        .with(ExplainColumns.RECOMMENDED, outcome.equals(verdict.best()) ? 1L : 0L)
        .with(ExplainColumns.GAIN_GONE_AT, gone.isPresent() ? gone.getAsDouble() : null)
        .with(ExplainColumns.ACTION, cure.change().words())
        .with(ExplainColumns.SIDE_EFFECT, orNull(cure.sideEffect()))
        .with(IndexColumns.SQL, orNull(cure.script().sql()))
        .with(IndexColumns.LOCKS, orNull(cure.script().notes()))
        .with(
            ExplainColumns.SETTLED_BYTES,
            settled.isPresent() ? Math.round(settled.getAsDouble()) : null)
        .with(ExplainColumns.CURE_PAGE_WRITES, outcome.main().itself().pageWrites())
        .with(ExplainColumns.CURE_LOG_BYTES, outcome.main().itself().logBytes())
        .with(ExplainColumns.GAIN_LASTS, outcome.gainLasts(verdict.none()) ? 1L : 0L)
        .with(
            ExplainColumns.GAIN_GONE_AFTER_SECONDS,
            timed
                ? gone.getAsDouble() * (double) sample.live() / traffic.perSecond().getAsDouble()
                : null);
  }

  private Result withPoint(Result cure, Forecast forecast, Forecast.Point point) {
    return cure.with(ExplainColumns.GROWTH, point.growth())
        .with(Columns.LEAVES, (double) Math.round(point.leaves()))
        .with(IndexColumns.INDEX_BYTES, Math.round(point.bytes()))
        .with(Columns.FILL, point.fill())
        .with(ExplainColumns.LOG_BYTES_PER_WRITE, point.logBytes())
        .with(ExplainColumns.READS_PER_LOOKUP, premises.readsPerLookup(point))
        .with(ExplainColumns.READS_PER_SCAN, premises.readsPerScan(point))
        .with(ExplainColumns.EXPECTED_LEAVES, point.expectedLeaves())
        .with(
            ExplainColumns.CURVE,
            point.growth() > 0 ? null : forecast.points().stream().map(Explanation::size).toList());
  }

  private static ExplainColumns.Size size(Forecast.Point point) {
    return new ExplainColumns.Size(
        point.growth(),
        Math.round(point.leaves()),
        Math.round(point.bytes()),
        point.expectedLeaves());
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  /** The first row is the index as it is. */
  private Result withFindings(Result first) {
    Survey measured = sample.measured();
    DiagnosisWords words = new DiagnosisWords(evidence, causes);
    return first
        .with(Columns.FILL, sample.liveFill())
        .with(Columns.SOURCE, measured.isMeasured() ? Columns.MEASURED : IndexColumns.ESTIMATED)
        .with(IndexColumns.CAVEAT, measured.caveat())
        .with(ExplainColumns.FINDING, words.finding())
        .with(ExplainColumns.EVIDENCE, words.proof())
        .with(ExplainColumns.TRAFFIC_EVIDENCE, new TrafficWords(evidence, traffic).sentence())
        .with(ExplainColumns.ADVICE, new AdviceWords(sample, cause(), traffic, verdict).advice())
        .with(
            ExplainColumns.PRICE,
            new PriceWords(sample.reading(), question, traffic, premises, verdict).sentences())
        .with(ExplainColumns.MEASURED_HISTOGRAM, measured.histogram())
        .with(ExplainColumns.REPLAYED_HISTOGRAM, evidence.replayed().survey().histogram());
  }
}
