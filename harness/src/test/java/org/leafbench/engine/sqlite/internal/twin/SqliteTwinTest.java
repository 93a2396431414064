package org.leafbench.engine.sqlite.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.sqlite.SqliteEngine;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

class SqliteTwinTest {
  private abstract static class Pages extends TwinContract {
    private final Settings settings;

    Pages(int pageBytes, int rowBytes) {
      settings = new Settings(Choice.parse("sqlite:page-size=" + pageBytes)).withRowBytes(rowBytes);
    }

    @Override
    protected TypedEngine engine() {
      return new SqliteEngine();
    }

    @Override
    protected Settings settings() {
      return settings;
    }

    @ParameterizedTest
    @ValueSource(strings = {"random", "ascending", "descending", "batched", "streams"})
    void ranksHaveTheEnginesLeaves(String workload) throws SQLException {
      assertTwinFollows(KeyRows.ofRanks(keys(workload, 20_000)), workload);
    }

    /** Rowids take 1 to 9 bytes as varints, and in a record each of the sizes of an integer. */
    @ParameterizedTest
    @CsvSource({"bigint,primary", "bigint desc,primary", "bigint,unique", "timestamptz,primary"})
    void soDoIntegersOfEveryWidth(String key, String kind) throws SQLException {
      long[] edges =
          LongStream.range(0, 126 * 40)
              .map(i -> (i % 2 == 0 ? 1 : -1) * (1L << (i / 2 % 63)) + i / 126 - 20)
              .distinct()
              .toArray();
      Keys some = keys("random", edges.length);
      assertTwinFollows(rows(key, kind, some, Values.ofNumbers(row -> edges[some.get(row)])), key);
    }

    /** Long dividers that give way to short ones drain inner pages, which SQLite then merges. */
    @ParameterizedTest
    @CsvSource({"random,primary", "ascending,unique", "descending,primary", "streams,secondary"})
    void soDoShortKeysAmongOnesThatOverflow(String workload, String kind) throws SQLException {
      assertTwinFollows(shortAndLong(workload, kind), workload);
    }

    /** A long entry that replaces a short divider overfills an inner page, even at a delete. */
    @ParameterizedTest
    @CsvSource({
      "random,primary,RANDOM",
      "ascending,unique,SURVIVORS",
      "descending,primary,WINDOW",
      "streams,secondary,RANDOM"
    })
    void deletesGiveBackOverflowPages(String workload, String kind, Deletes deletes)
        throws SQLException {
      assertTwinFollows(deletes.from(shortAndLong(workload, kind), 1), workload);
    }
  }

  @Nested
  class UsualPages extends Pages {
    UsualPages() {
      super(4096, 0);
    }

    @Test
    void appendsFillARowidTableButLeaveAnEighthOfAnIndexFree() throws SQLException {
      Keys order = keys("ascending", 60_000);
      Values times = Values.ofNumbers(row -> 1_700_000_000_000L + 3L * row);
      Survey table = assertTwinFollows(rows("bigint", "primary", order, times), "table");
      Survey index = assertTwinFollows(rows("bigint", "secondary", order, times), "index");
      assertThat(table.fill()).isGreaterThan(0.99);
      assertThat(index.fill()).isCloseTo(7 / 8.0, within(0.01));
    }

    @Test
    void aTreeOfOneShortestCellIsOnePage() throws SQLException {
      Keys order = keys("ascending", 1);
      Survey tree = assertTwinFollows(rows("text", "primary", order, text(order, row -> 0)), "''");
      assertThat(tree.indexBytes()).isEqualTo(4096);
      assertThat(tree.fill()).isEqualTo(6 / 4088.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bigint", "bigint desc"})
    void aTreeThatEmptiesIsOneLeafAndItsOtherPagesAreFree(String key) throws SQLException {
      Keys order = keys("ascending", 3000);
      KeyRows rows = rows(key, "primary", order, Values.ofNumbers(order::get));
      Survey full = assertTwinFollows(rows, "full");
      Operations.Builder all = new Operations.Builder();
      IntStream.range(0, order.size()).forEach(row -> all.delete(row, order.size()));
      KeyRows emptied = rows.with(all.build(true));

      Survey empty = assertTwinFollows(emptied, "empty");
      assertThat(empty.leafSizes()).containsExactly(0);
      assertThat((empty.freePages() + 1) * 4096).isEqualTo(full.indexBytes());

      TypedKeys keys = database().byteTwin().sort(emptied);
      TwinTree twin = database().byteTwin().createTree(keys);
      twin.insert(keys.order(), 0, keys.size());
      twin.delete(0, keys.size());
      assertThat(twin.removals()).isEqualTo(new Removals(full.leaves() - 1, 0));
      assertThat(database().byteTwin().rule(keys, 100)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"primary", "secondary"})
    void aDeleteOfARowThatIsGoneFails(String kind) throws SQLException {
      Keys order = keys("random", 10);
      KeyRows rows = rows("text", kind, order, text(order, row -> 4));
      ByteTwin twin = database().byteTwin();
      TypedKeys keys = twin.sort(Deletes.WINDOW.from(rows, 1));
      try (TypedTree real = database().createTree(keys)) {
        for (TypedTree tree : List.of(real, twin.createTree(keys))) {
          tree.insert(keys.order(), 0, keys.size());
          tree.delete(0, 1);
          assertThatThrownBy(() -> tree.delete(0, 1))
              .hasMessageMatching(".*key 1 met 0 rows.*|Row 1 is not in the tree.");
          assertThat(tree.survey().entries()).isEqualTo(9);
        }
      }
    }

    @Test
    void theCapacityOfRanksIsTheMeasuredOne() throws SQLException {
      ByteTwin twin = database().byteTwin();
      assertThat(twin.capacity(twin.sort(KeyRows.ofRanks(keys("random", 9)))))
          .hasValue(database().measureCapacity());
    }
  }

  /** Small pages make deep trees, in which the siblings under one parent are few. */
  @Nested
  class SmallPagesWithPayload extends Pages {
    SmallPagesWithPayload() {
      super(512, 30);
    }
  }

  @ParameterizedTest
  @CsvSource({"512,300", "1024,3000", "65536,0", "65536,40000"})
  void rowsFromOneALeafToThousandsHaveTheEnginesLeaves(int pageBytes, int rowBytes)
      throws SQLException {
    var pages =
        new Pages(pageBytes, rowBytes) {
          void compare(KeyRows rows) throws SQLException {
            assertTwinFollows(rows, rows.design().toString());
          }

          void finish() throws SQLException {
            database().close();
          }
        };
    try {
      Keys order = keys("random", rowBytes == 0 ? 40_000 : 400);
      pages.compare(KeyRows.ofRanks(order));
      pages.compare(rows("text", "primary", order, text(order, row -> 4)));
      pages.compare(Deletes.RANDOM.from(KeyRows.ofRanks(order), 1));
      pages.compare(Deletes.WINDOW.from(rows("text", "primary", order, text(order, row -> 4)), 1));
    } finally {
      pages.finish();
    }
  }

  @Test
  void onlyEntriesOfOneSizeHaveACapacity() {
    ByteTwin twin = new SqliteEngine().twin(new Settings(Choice.parse("sqlite")));
    Keys order = keys("random", 200);
    Values uuids = Ordinals.values(KeyDesign.parse("uuid").part(0), order::get, order.size());
    // A pointer of 2, a length of 1, a header of 2 and the 16 bytes.
    assertThat(twin.capacity(twin.sort(rows("uuid", "primary", order, uuids)))).hasValue(4088 / 21);
    assertThat(twin.capacity(twin.sort(rows("uuid", "unique", order, uuids)))).isEmpty();
  }

  @Test
  void aKeyBeyondTheLongestRecordIsRefusedWithItsPlace() {
    ByteTwin twin = new SqliteEngine().twin(new Settings(Choice.parse("sqlite")));
    Keys order = keys("random", 5);
    KeyRows rows = rows("text", "unique", order, text(order, row -> row == 2 ? 1_000_000_000 : 9));
    assertThatThrownBy(() -> twin.sort(rows))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("key 3:", "SQLite allows 1,000,000,000");
  }

  private static Keys keys(String workload, int size) {
    return Workloads.of(Choice.parse(workload)).generate(RunLengths.fixed(7), size, 1);
  }

  private static KeyRows rows(String key, String kind, Keys order, Values values) {
    return new KeyRows(KeyDesign.parse(key).as(IndexKind.parse(kind)), List.of(values), order);
  }

  private static KeyRows shortAndLong(String workload, String kind) {
    Keys order = keys(workload, 3000);
    Values text =
        text(
            order,
            row -> {
              SplittableRandom random = new SplittableRandom(row);
              return random.nextInt(4, random.nextInt(3) == 0 ? 2 << random.nextInt(2, 14) : 9);
            });
    return rows("text", kind, order, text);
  }

  /** The first four characters tell the values apart. */
  private static Values text(Keys order, IntUnaryOperator widths) {
    Values start = Ordinals.values(KeyDesign.parse("char(4)").part(0), order::get, order.size());
    return Values.computed(
        start,
        widths,
        row -> {
          byte[] bytes = Arrays.copyOf(start.bytes(row), widths.applyAsInt(row));
          Arrays.fill(bytes, Math.min(4, bytes.length), bytes.length, (byte) 'x');
          return bytes;
        });
  }
}
