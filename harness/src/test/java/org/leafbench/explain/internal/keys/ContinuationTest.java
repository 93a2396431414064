package org.leafbench.explain.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;

/**
 * Holds the continuation of a pattern against the pattern itself, as each engine's twin sees both.
 */
class ContinuationTest {
  private static final int OLD = 60_000;
  private static final int ALL = 90_000;

  private static KeyRows first(KeyRows rows, int size) {
    return new KeyRows(
        rows.design(), rows.columns(), Keys.of(IntStream.range(0, size).toArray(), 1));
  }

  private static KeyRows rows(String workload, int batch, String key, String kind) {
    TypedWorkload pattern = TypedWorkload.of(Workloads.of(Choice.parse(workload)));
    return pattern.rows(
        pattern.design(KeyDesign.parse(key), IndexKind.parse(kind)),
        RunLengths.fixed(batch),
        ALL,
        5);
  }

  private static ByteTwin twin(String engine) {
    Choice choice = Choice.parse(engine);
    return ((TypedEngine) Catalog.standard().engine(choice).orElseThrow())
        .twin(new Settings(choice));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ascending              | 1   | bigint          | primary   | APPENDS
          descending             | 1   | bigint          | unique    | DESCENDING
          uuid4                  | 1   | uuid            | primary   | RANDOM
          streams:k=20           | 1   | int,bigint      | primary   | INNER_APPENDS
          streams:k=20           | 1   | int,bigint desc | secondary | DESCENDING
          streams:k=20           | 1   | varchar(30)     | secondary | INNER_APPENDS
          batched                | 25  | bigint          | primary   | SHORT_RUNS
          batched                | 3   | bigint          | primary   | SHORT_RUNS
          prefixed               | 40  | int,int         | primary   | SHORT_RUNS
          duplicates:values=10   | 1   | int             | secondary | INNER_APPENDS
          duplicates:values=10000 | 1  | int             | secondary | RANDOM
          text                   | 1   | text            | secondary | RANDOM
          uuid7:counter=no    | 1   | uuid            | primary   | LATE_APPENDS
          """)
  void aPatternIsNamedAndGoesOnAsItWould(
      String workload, int batch, String key, String kind, InsertPatterns.Pattern pattern) {
    KeyRows rows = rows(workload, batch, key, kind);
    for (String engine : List.of("postgres", "mariadb")) {
      ByteTwin twin = twin(engine);
      Landings old = new Landings(twin.sort(first(rows, OLD)));
      TypedKeys continued = Continuation.of(old, ALL - OLD, OLD, 1);
      assertThat(Sample.grow(twin, continued, 0, ALL).leaves())
          .as(engine)
          .isCloseTo(
              Sample.grow(twin, twin.sort(rows), 0, ALL).leaves(), Percentage.withPercentage(5));
      assertThat(InsertPatterns.of(old, 200).share(pattern)).isGreaterThan(0.7);
    }
  }
}
