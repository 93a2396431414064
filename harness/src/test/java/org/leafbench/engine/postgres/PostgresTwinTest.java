package org.leafbench.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Server;
import org.leafbench.engine.Settings;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.TypedTree;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** The twin against the server, on indexes drawn at random and on kinds that those seldom hit. */
class PostgresTwinTest extends TwinContract {
  @Override
  protected TypedEngine engine() {
    return new PostgresEngine();
  }

  @Override
  protected Settings settings() {
    return Server.POSTGRES.settings();
  }

  static KeyRows rows(String key, IndexKind kind, int size, Values... columns) {
    Keys batches = Keys.of(IntStream.range(0, size).toArray(), 1);
    return new KeyRows(KeyDesign.parse(key).as(kind), List.of(columns), batches);
  }

  static Values text(IntFunction<String> texts) {
    return new Values() {
      @Override
      public byte[] bytes(int row) {
        return texts.apply(row).getBytes(UTF_8);
      }

      @Override
      public int width(int row) {
        return bytes(row).length;
      }
    };
  }

  private static int draw(int seed, int bound) {
    return new SplittableRandom(seed).nextInt(bound);
  }

  /** Returns letters at random, of which the first {@code period} come round again and again. */
  static String letters(int seed, int period, int length) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < length; at++) {
      text.append(at < period ? (char) random.nextInt('a', 'z' + 1) : text.charAt(at - period));
    }
    return text.toString();
  }

  @Test
  void runsUnderPrefixesAreCutAfterTheNewKey() throws SQLException {
    Values tenants = Values.ofNumbers(row -> draw(row / 6, 12));
    KeyRows rows =
        rows("int,bigint", IndexKind.PRIMARY, 40_000, tenants, Values.ofNumbers(row -> row));
    assertThat(assertTwinFollows(rows, "tenants").fill()).isGreaterThan(0.7);
  }

  @Test
  void aFewValuesSharePostingLists() throws SQLException {
    KeyRows rows = rows("int", IndexKind.SECONDARY, 30_000, Values.ofNumbers(row -> draw(row, 3)));
    assertTwinFollows(rows, "three values");
  }

  @Test
  void aDescendingIndexOnTheTimeIsHalfEmpty() throws SQLException {
    Values times = Values.ofNumbers(row -> 1_000_000L * row);
    KeyRows rows = rows("timestamptz desc", IndexKind.SECONDARY, 15_000, times);
    assertThat(assertTwinFollows(rows, "newest first").fill()).isBetween(0.49, 0.53);
  }

  @ParameterizedTest
  @CsvSource({"bigint, true", "bigint, false", "bigint desc, true", "bigint desc, false"})
  void nullsGoWhereTheRowsWantThem(String key, boolean low) throws SQLException {
    Values ids = Values.ofNumbers(row -> -row).withNulls(row -> row % 3 == 0);
    KeyRows rows = rows(key, IndexKind.UNIQUE, 6000, ids);
    assertTwinFollows(
        new KeyRows(rows.design(), rows.columns(), rows.batches(), low, rows.places()), key);
  }

  /** Some of these compress and some do not, and the table moves the widest out of their rows. */
  @ParameterizedTest
  @ValueSource(ints = {40, 1_000_000})
  void wideValuesAreCompressedAndMakeADeepTree(int distinct) throws SQLException {
    Values texts =
        text(
            row -> {
              int value = draw(row, distinct);
              return letters(value, 1 + draw(value + 1, 1800), 300 + draw(value + 2, 2200));
            });
    assertTwinFollows(rows("text", IndexKind.SECONDARY, 1200, texts), "wide text");
  }

  @Test
  void aCharIsPaddedToItsLengthInCharacters() throws SQLException {
    Values names = text(row -> "é".repeat(draw(row, 20)) + draw(row, 500));
    assertTwinFollows(rows("char(120)", IndexKind.SECONDARY, 3000, names), "padded");
    assertTwinFollows(rows("char(4000)", IndexKind.SECONDARY, 1000, names), "compressed");
  }

  @Test
  void theLongestKeyThatTheTwinAcceptsIsTheServersLongest() throws SQLException {
    assertTwinFollows(
        rows("text", IndexKind.PRIMARY, 40, text(row -> letters(row, 2692, 2692))), "longest");
    KeyRows longer =
        rows("text", IndexKind.PRIMARY, 2, text(row -> letters(row, 2693, 2692 + row)));
    assertThatThrownBy(() -> database().byteTwin().sort(longer))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("generated key 2: the key is too long for PostgreSQL");
    TypedKeys unchecked = TypedKeys.sort(longer, false);
    try (TypedTree tree = database().createTree(unchecked)) {
      assertThatThrownBy(() -> tree.insert(unchecked.order(), 0, 2)).hasMessageContaining("2712");
    }
  }

  @ParameterizedTest
  @CsvSource({"10, 0", "70, 300", "100, 3000"})
  void theTwinMindsTheFillFactorAndThePayload(int fillFactor, int rowBytes) throws SQLException {
    Settings tuned =
        new Settings(Choice.parse("postgres:fillfactor=" + fillFactor))
            .withUrl(settings().url())
            .withRowBytes(rowBytes);
    Values tenants = Values.ofNumbers(row -> draw(row, 20));
    KeyRows rows = rows("int,int", IndexKind.UNIQUE, 12_000, tenants, Values.ofNumbers(row -> row));
    try (TypedDatabase database = engine().open(tuned)) {
      assertTwinFollows(database, rows, tuned.choice().toString());
    }
  }
}
