package org.leafbench.explain.internal.cures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;
import static org.leafbench.explain.internal.GivenIndex.question;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic;

/** The cures of an index that is large enough to be sketched, against their runs on all keys. */
class SketchTest {
  private static final int ROWS = 200_000;
  private static final Question QUESTION = question(null, 0.0, 0.15, 0.5);

  private record Tried(Evidence evidence, Traffic traffic, List<Outcome> outcomes) {
    static Tried of(LongStream keys) {
      GivenIndex index = new GivenIndex(keys);
      index.measured(History.of(index.sample(), GivenIndex.TWIN, 0).survey());
      Evidence evidence = Evidence.gather(index.reading(), Optional.empty());
      Traffic traffic =
          new Traffic(
              TrafficKind.GROWING,
              Traffic.Source.GIVEN,
              List.of(new Traffic.Outlook(evidence.sample(), Flow.INSERTS_ALONE, 1)),
              OptionalDouble.empty());
      return new Tried(evidence, traffic, Outcome.ofAll(evidence, QUESTION, traffic, done -> {}));
    }

    Outcome named(String cure) {
      return outcomes.stream()
          .filter(each -> each.cure().change().name().equals(cure))
          .findFirst()
          .orElseThrow();
    }

    Forecast inFull(Outcome outcome) {
      Premises premises = Premises.of(evidence.sample().reading(), QUESTION, traffic);
      return new Forecaster(evidence, QUESTION, premises, traffic.outlooks().get(0), false)
          .of(outcome.cure());
    }
  }

  /** Each tenant's keys ascend. With one for each row, they are random. */
  @ParameterizedTest
  @ValueSource(ints = {5, ROWS})
  @Tag("SKETCHED_PAGES")
  void aSketchIsWithinTheTwinsErrorOfTheRunOnAllKeys(int tenants) {
    SplittableRandom random = new SplittableRandom(1);
    Tried tried =
        Tried.of(LongStream.range(0, ROWS).map(row -> random.nextLong(tenants) * ROWS + row));
    int sketches = 0;
    for (Outcome outcome : tried.outcomes()) {
      Forecast full = tried.inFull(outcome);
      sketches += outcome.main().equals(full) ? 0 : 1;
      for (double growth : QUESTION.growths()) {
        assertThat(outcome.main().at(growth).bytes())
            .as("%s at %s", outcome.cure().change().name(), growth)
            .isCloseTo(full.at(growth).bytes(), withPercentage(2));
      }
    }
    assertThat(sketches).isPositive();
  }

  @Test
  @Tag("SKETCHED_PAGES")
  void anIndexOfFewPagesIsNotSketched() {
    GivenIndex index = GivenIndex.ascending(120_000);
    assertThat(
            index
                .measured(GivenIndex.leaves(1333, 0.9))
                .sample()
                .thinnedToSketch(length -> new BitSet())
                .isWhole())
        .isTrue();
    assertThat(
            index
                .measured(GivenIndex.leaves(1334, 0.9))
                .sample()
                .thinnedToSketch(length -> new BitSet())
                .isWhole())
        .isFalse();
  }

  @Test
  void aSketchedChangeOfKeyHasALogOnlyIfItsKeysAreAppends() {
    Tried tried = Tried.of(LongStream.range(0, ROWS));
    Outcome narrower = tried.named("int");
    Forecast full = tried.inFull(narrower);
    assertThat(narrower.main()).isNotEqualTo(full);
    assertThat(narrower.main().last().logBytes())
        .isCloseTo(full.last().logBytes(), withPercentage(5));
    assertThat(tried.named("direction").main().last().logBytes()).isNull();
  }

  @Test
  void theAdvisedCureAndThoseItIsJudgedAgainstAreRunOnAllKeys() {
    Tried tried = Tried.of(LongStream.range(0, ROWS).map(row -> -row));
    Verdict verdict = Verdict.of(Verdict.Licence.ANY_CURE, tried.outcomes());
    assertThat(verdict.best().cure().kind()).isEqualTo(Cure.Kind.DIRECTION);
    assertThat(List.of(verdict.none(), verdict.rebuild(), verdict.best()))
        .allSatisfy(outcome -> assertThat(outcome.main()).isEqualTo(tried.inFull(outcome)));
  }
}
