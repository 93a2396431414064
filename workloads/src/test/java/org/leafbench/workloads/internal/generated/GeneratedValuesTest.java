package org.leafbench.workloads.internal.generated;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.leafbench.workloads.internal.key.Values;

class GeneratedValuesTest {
  private static final int SIZE = 5000;
  private static final long START = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();

  private static KeyRows rows(String workload, String key, int batch) {
    TypedWorkload pattern = TypedWorkload.of(Workloads.of(Choice.parse(workload)));
    KeyDesign design = pattern.design(key == null ? null : KeyDesign.parse(key), null);
    return pattern.rows(design, RunLengths.fixed(batch), SIZE, 7);
  }

  private static int[] ranks(Keys keys) {
    return IntStream.range(0, keys.size()).map(keys::get).toArray();
  }

  private static int[] ranks(String workload, String key) {
    return ranks(TypedKeys.sort(rows(workload, key, 1), false).order());
  }

  private static List<String> texts(String workload, String key) {
    Values values = rows(workload, key, 1).columns().get(0);
    return IntStream.range(0, SIZE)
        .mapToObj(row -> new String(values.bytes(row), StandardCharsets.UTF_8))
        .toList();
  }

  private static long descents(int[] ranks) {
    return IntStream.range(1, ranks.length).filter(i -> ranks[i] < ranks[i - 1]).count();
  }

  @ParameterizedTest
  @CsvSource({"uuid1,1", "uuid4,4", "uuid7,7", "uuid7:counter=yes,7"})
  void theJdkReadsTheVersionAndTheVariant(String workload, int version) {
    assertThat(texts(workload, "text").stream().map(UUID::fromString))
        .allMatch(id -> id.version() == version && id.variant() == 2);
  }

  @Test
  void version1HoldsTheTimeAndWrapsEvery429Seconds() {
    long[] times =
        texts("uuid1:rate=1", "text").stream()
            .mapToLong(id -> UUID.fromString(id).timestamp())
            .toArray();
    long gregorian = Instant.parse("1582-10-15T00:00:00Z").toEpochMilli();
    assertThat(times).isSorted();
    assertThat(times[0] / 10_000 + gregorian).isBetween(START, START + 30_000);
    assertThat(descents(ranks("uuid1:rate=1", "uuid")))
        .isEqualTo((times[SIZE - 1] >> 32) - (times[0] >> 32))
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "serial",
        "uuid1:rate=1,reordered=yes",
        "uuid7:counter=yes",
        "ulid:counter=yes",
        "snowflake:workers=1"
      })
  void someIdsAscend(String workload) {
    assertThat(ranks(workload, null)).isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"uuid7", "ulid", "snowflake"})
  void othersAreOutOfOrderOnlyWithinAMillisecond(String workload) {
    int[] ranks = ranks(workload, null);
    assertThat(descents(ranks)).isGreaterThan(SIZE / 4);
    // A millisecond has 10 ids on average, and 40 with a chance below 1e-12.
    assertThat(IntStream.range(0, SIZE)).allMatch(row -> Math.abs(ranks[row] - row) < 40);
  }

  @ParameterizedTest
  @CsvSource({"uuid4,text,36", "uuid1,char(36),36", "uuid7,char(32),32", "ulid,text,26"})
  void textSortsAsTheIdsDo(String workload, String key, int width) {
    List<String> texts = texts(workload, key);
    List<String> sorted = texts.stream().sorted().toList();
    int[] ranks = ranks(workload, "binary(16)");
    assertThat(texts).allMatch(text -> text.length() == width);
    assertThat(IntStream.range(0, SIZE))
        .allMatch(row -> sorted.get(ranks[row]).equals(texts.get(row)));
    assertThat(ranks(workload, key)).isEqualTo(ranks);
    assertThat(ranks(workload, "bigint")).isEqualTo(ranks);
  }

  @Test
  void aUlidBeginsWithItsMillisecond() {
    long milli =
        texts("ulid", null)
            .get(0)
            .chars()
            .limit(10)
            .asLongStream()
            .reduce(
                0,
                (sum, letter) ->
                    32 * sum + "0123456789ABCDEFGHJKMNPQRSTVWXYZ".indexOf((int) letter));
    assertThat(milli).isBetween(START, START + 5);
  }

  @Test
  void duplicatesFollowZipfsLaw() {
    KeyRows rows = rows("duplicates:values=3,skew=1", null, 1);
    assertThat(rows.design().kind()).isEqualTo(IndexKind.SECONDARY);
    for (int value = 1; value <= 3; value++) {
      long wanted = value;
      double share = 6.0 / 11 / value;
      assertThat(
              (double)
                  IntStream.range(0, SIZE)
                      .filter(row -> rows.columns().get(0).number(row) == wanted)
                      .count())
          .isCloseTo(SIZE * share, within(4 * Math.sqrt(SIZE * share * (1 - share))));
    }
  }

  @Test
  void textIsDistinctAndOfTheChosenWidths() {
    List<String> texts = texts("text:width=8..12", null);
    assertThat(texts).doesNotHaveDuplicates();
    assertThat(texts.stream().map(String::length).distinct())
        .containsExactlyInAnyOrder(8, 9, 10, 11, 12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"streams:k=5", "prefixed", "nearly-ascending"})
  void aPrefixInItsOwnColumnKeepsTheOrder(String workload) {
    TypedKeys keys = TypedKeys.sort(rows(workload, "uuid,int", 10), false);
    assertThat(ranks(keys.order()))
        .isEqualTo(
            ranks(Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(10), SIZE, 7)));
    assertThat(keys.values(1).number(keys.row(0))).isEqualTo(1);
    assertThat(keys.sharedParts(0, 9)).isEqualTo(1);
    assertThat(keys.sharedParts(0, SIZE - 1)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "uuid4|char(20)|does not fit char(20)",
        "snowflake|int|does not fit int",
        "uuid7:rate=0|uuid|uuid7:rate must be",
        "uuid7:counter=maybe|uuid|Unknown uuid7:counter",
        "text:width=wide:3|text|Unknown text:width distribution",
        "duplicates:skew=-1|int|duplicates:skew needs an exponent"
      })
  void badInputIsNamed(String workload, String key, String message) {
    assertThatThrownBy(() -> ranks(workload, key))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
