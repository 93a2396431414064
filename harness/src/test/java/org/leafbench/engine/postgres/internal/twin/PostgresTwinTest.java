package org.leafbench.engine.postgres.internal.twin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.Server;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.postgres.PostgresEngine;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** The twin against the server, on indexes drawn at random and on kinds that those seldom hit. */
public class PostgresTwinTest extends TwinContract {
  @Override
  protected TypedEngine engine() {
    return new PostgresEngine();
  }

  @Override
  protected Settings settings() {
    return Server.POSTGRES.settings();
  }

  /** Beside other writers, a vacuum may release the pages that it empties, and not the next one. */
  @Override
  protected void assertAlikeAfterDeletes(Survey simulated, Survey measured, String description) {
    assertThat(measured.freePages()).as(description).isLessThanOrEqualTo(simulated.freePages());
    long early =
        Boolean.getBoolean("twin.alone") ? 0 : simulated.freePages() - measured.freePages();
    simulated.takes(simulated.indexBytes() - early * (measured.bytes() / measured.leaves()), null);
    simulated.keepsFree(simulated.freePages() - early);
    super.assertAlikeAfterDeletes(simulated, measured, description);
  }

  public static KeyRows rows(String key, IndexKind kind, int size, Values... columns) {
    Keys batches = Keys.of(IntStream.range(0, size).toArray(), 1);
    return new KeyRows(KeyDesign.parse(key).as(kind), List.of(columns), batches);
  }

  /** Each text is made once, since a sort asks for it again for every four bytes. */
  static Values text(IntFunction<String> texts) {
    Map<Integer, byte[]> made = new ConcurrentHashMap<>();
    return new Values() {
      @Override
      public byte[] bytes(int row) {
        return made.computeIfAbsent(row, each -> texts.apply(each).getBytes(UTF_8));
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
    try (TypedDatabase database = engine().openTyped(tuned)) {
      assertTwinFollows(database, rows, tuned.choice().toString());
    }
  }

  /** Returns ascending ids, of which the first 95% keep only every 50th. */
  static KeyRows queue(int size) {
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, size / 20 * 19)
        .filter(row -> (row + 1) % 50 > 0)
        .forEach(row -> operations.delete(row, size));
    operations.vacuum(size);
    return rows("bigint", IndexKind.PRIMARY, size, Values.ofNumbers(row -> row + 1))
        .with(operations.build(true));
  }

  @Test
  void aQueueWithSurvivorsKeepsAllItsLeaves() throws SQLException {
    // Appends leave 366 entries in a leaf.
    assertThat(assertTwinFollows(queue(20_000), "queue").leaves()).isEqualTo(55);
  }

  @ParameterizedTest
  @EnumSource(Deletes.class)
  void equalKeysTakeThePositionsThatAVacuumFreed(Deletes deletes) throws SQLException {
    Values states = text(row -> "s".repeat(12 * draw(row, 4)));
    assertTwinFollows(deletes.from(rows("text", IndexKind.SECONDARY, 15_000, states), 1), "states");
  }

  /** A page holds about seven of these keys, so the tree has four levels. */
  @ParameterizedTest
  @EnumSource(Deletes.class)
  void emptyLeavesTakeTheirParentsWithThem(Deletes deletes) throws SQLException {
    Values keys = text(row -> (10_000 + row) + letters(row, 1000, 1000));
    assertTwinFollows(deletes.from(rows("text", IndexKind.PRIMARY, 1500, keys), 1), "deep");
  }

  /**
   * Short keys come back, and mark their old entries. Long ones are new each time, so a leaf that
   * has dropped the marked entries often still lacks the room, and searches for more.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 20})
  void aFullLeafClearsDeadEntriesWithoutAVacuum(int returnsEvery) throws SQLException {
    int live = 600;
    Operations.Builder operations = new Operations.Builder();
    IntStream.range(0, 4 * live).forEach(row -> operations.delete(row, live + row / 200 * 200));
    Values keys =
        text(row -> row % returnsEvery == 0 ? letters(row % live, 7, 7) : letters(row, 200, 200));
    KeyRows rows = rows("text", IndexKind.UNIQUE, 5 * live, keys).with(operations.build(true));

    assertThat(assertTwinFollows(rows, "returning").deadEntries()).isLessThan(4L * live);
  }

  /** The check of a unique key prunes the blocks that it visits, which moves the later rows. */
  @Test
  void updatesOfAUniqueKeyPruneTheTable() throws SQLException {
    int live = 2000;
    int[] ids = IntStream.range(0, 3 * live).map(row -> row * 617 % live).toArray();
    int[] liveRows = IntStream.range(0, live).toArray();
    Operations.Builder operations = new Operations.Builder();
    for (int row = live; row < ids.length; row++) {
      // Each hundred updates take a hundred different keys.
      int chosen = row % 100 * 20 + draw(row, 20);
      operations.delete(liveRows[chosen], row / 100 * 100);
      ids[row] = ids[liveRows[chosen]];
      liveRows[chosen] = row;
      if (row == 2999) {
        operations.vacuum(2900);
      }
    }
    KeyRows rows = rows("int", IndexKind.PRIMARY, ids.length, Values.ofNumbers(row -> ids[row]));
    assertTwinFollows(rows.with(operations.build(true)), "updates");
  }
}
