package org.leafbench.engine.mariadb.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Nested;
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
import org.leafbench.engine.mariadb.MariaDbEngine;
import org.leafbench.engine.mariadb.MySqlEngine;
import org.leafbench.engine.mariadb.internal.twin.TwinRows;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Holds the twin by bytes against both servers. */
class InnoDbServerTwinTest {
  private abstract static class OnServer extends TwinContract {
    /** A header, a row id and a child's page number. */
    private static final int NODE_POINTER_OVERHEAD = 24;

    private final Server server;

    /** The widest keys of the current test that fit one page. */
    private int fanOut;

    OnServer(Server server) {
      this.server = server;
    }

    @Override
    protected TypedEngine engine() {
      return server == Server.MYSQL ? new MySqlEngine() : new MariaDbEngine();
    }

    @Override
    protected Settings settings() {
      return server.settings();
    }

    @Override
    protected Survey assertTwinFollows(TypedDatabase other, KeyRows rows, String description)
        throws SQLException {
      int widestKey =
          IntStream.range(0, rows.design().size()).map(part -> widest(rows, part)).sum();
      fanOut = Math.max(2, 16_000 / (widestKey + NODE_POINTER_OVERHEAD));
      return super.assertTwinFollows(other, rows, description);
    }

    private static int widest(KeyRows rows, int part) {
      Values values = rows.columns().get(part);
      KeyPart column = rows.design().part(part);
      int padded = column.type() == ValueType.CHAR ? 4 * column.length() : 0;
      return 3
          + IntStream.range(0, rows.size())
              .filter(row -> !values.isNull(row))
              .map(values::width)
              .reduce(padded, Math::max);
    }

    /**
     * The pool does not say which pages are leaves. If the keys are so narrow that the root can
     * hold them all, there is no doubt. Otherwise the reader may mistake, miss or count twice any
     * inner page, and those are at least half full.
     */
    private double innerPagesInDoubt(long leaves) {
      return leaves <= fanOut ? 0 : Math.ceil(leaves / Math.max(1, fanOut / 2.0 - 1));
    }

    @Override
    protected void assertAlike(Survey simulated, Survey measured, String description) {
      assertAlike(simulated, measured, description, innerPagesInDoubt(measured.leaves()), true);
    }

    private static void assertAlike(
        Survey simulated, Survey measured, String description, double doubt, boolean histogram) {
      assertThat(simulated.leaves()).as(description).isEqualTo(measured.leaves());
      assertThat(simulated.indexBytes())
          .as(description)
          .isCloseTo(measured.indexBytes(), within((long) doubt * 16_384));
      assertThat(simulated.fill())
          .as(description)
          .isCloseTo(
              measured.fill(), within(1e-9 + (histogram ? doubt / measured.leaves() : 0.005)));
      if (doubt == 0 && histogram) {
        assertThat(simulated.leavesByEntries())
            .as(description)
            .isEqualTo(measured.leavesByEntries());
      }
    }

    /** MySQL's pool shows freed pages, which leaves the histogram in doubt but not the fill. */
    @Override
    protected void assertAlikeAfterDeletes(Survey simulated, Survey measured, String description) {
      assertThat(simulated.deadEntries()).as(description).isEqualTo(measured.deadEntries());
      assertThat(simulated.freePages()).as(description).isEqualTo(measured.freePages());
      double doubt = innerPagesInDoubt(measured.leaves() + measured.freePages());
      assertAlike(simulated, measured, description, doubt, server == Server.MARIADB && doubt == 0);
    }

    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock =
            """
            # Three rows a page, two, and the last size that stays in the row
            dynamic   | 5120  | bigint           | primary   | streams:k=3 | 600
            dynamic   | 7000  | int              | primary   | random      | 500
            dynamic   | 8100  | int              | primary   | batched     | 300
            dynamic   | 8101  | int              | primary   | batched     | 600
            # Widths at which the first cut can leave no room, and trees of four levels or more
            dynamic   | 0     | text             | secondary | random      | 2500
            dynamic   | 5000  | text desc        | primary   | batched     | 1200
            dynamic   | 0     | text             | unique    | batched:direction=descending | 2500
            dynamic   | 4     | char(36)         | primary   | streams:k=9 | 5000
            compact   | 9000  | uuid             | primary   | random      | 400
            redundant | 9000  | uuid             | primary   | random      | 400
            redundant | 110   | int              | primary   | batched     | 3000
            redundant | 0     | varchar(200),int | secondary | random      | 3000
            """)
    void wideRowsAndOldRowFormatsAreFollowed(
        String format, int rowBytes, String key, String kind, String order, int size)
        throws SQLException {

      KeyRows rows = TwinRows.of(KeyDesign.parse(key).as(IndexKind.parse(kind)), order, size);
      try (TypedDatabase database = open(format, rowBytes)) {
        assertTwinFollows(database, rows, format + " " + key + " " + rowBytes);
      }
    }

    private TypedDatabase open(String format, int rowBytes) throws SQLException {
      return engine()
          .openTyped(
              new Settings(Choice.parse(server.engine() + ":row-format=" + format))
                  .withUrl(settings().url())
                  .withRowBytes(rowBytes));
    }

    /** Wide keys make trees of four levels or more, whose inner pages merge and are lifted. */
    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock =
            """
            dynamic   | 0    | text       | secondary | random     | WINDOW    | 900
            dynamic   | 5000 | text       | primary   | ascending  | WINDOW    | 450
            dynamic   | 0    | text desc  | unique    | ascending  | SURVIVORS | 900
            compact   | 9000 | uuid       | primary   | random     | RANDOM    | 300
            redundant | 700  | int        | primary   | descending | SURVIVORS | 600
            """)
    void wideRowsAreFollowedThroughChurn(
        String format,
        int rowBytes,
        String key,
        String kind,
        String order,
        Deletes deletes,
        int size)
        throws SQLException {
      KeyRows rows = TwinRows.of(KeyDesign.parse(key).as(IndexKind.parse(kind)), order, size);
      try (TypedDatabase database = open(format, rowBytes)) {
        assertTwinFollows(database, deletes.from(rows, 1), deletes + " on " + key);
      }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 25})
    void aDeepTreeShrinksToItsLastRows(int kept) throws SQLException {
      KeyRows rows = TwinRows.of(KeyDesign.parse("text"), "random", 400);
      assertTwinFollows(TwinRows.purged(rows, IntStream.range(kept, 400)), kept + " rows");
    }

    @Test
    void aRowWithALongValueTakesItsMarkedRecordOver() throws SQLException {
      Operations.Builder operations = new Operations.Builder();
      for (int row = 0; row < 200; row++) {
        operations.delete(row, 100 + row / 20 * 20);
        if (row % 80 == 79) {
          operations.vacuum(100 + row / 20 * 20);
        }
      }
      KeyRows rows =
          TwinRows.ofNumbers("int", LongStream.range(0, 300).map(row -> row * 37 % 100).toArray());
      try (TypedDatabase database = open("compact", 9000)) {
        assertTwinFollows(database, rows.with(operations.build(true)), "long values");
      }
    }

    /** MariaDB 10.11.19 says 1 for an index of under 20 leaves, so this one keeps more. */
    @Test
    void theLeavesAfterPurgeAreThoseOfTheStatistics() throws SQLException {
      KeyRows rows = TwinRows.of(KeyDesign.parse("char(255)"), "random", 3000);
      TypedKeys keys = database().byteTwin().sort(TwinRows.purged(rows, IntStream.range(0, 1400)));
      try (TypedTree tree = database().createTree(keys)) {
        TwinRows.apply(tree, keys);
        Survey survey = tree.survey();
        assertThat(survey.leaves()).isEqualTo(leafPages(tree));
        assertThat(survey.entries()).isEqualTo(1600);
        assertThat(survey.freePages()).isPositive();
        assertThatThrownBy(() -> tree.delete(0, 1)).hasMessageContaining("met 0 rows");
      }
    }

    /** While any snapshot holds history back, MariaDB's purge never says that it is idle. */
    @Test
    void aVacuumEndsThoughAYoungerSnapshotHoldsPurgeBack() throws SQLException {
      TypedKeys keys =
          database()
              .byteTwin()
              .sort(TwinRows.purged(TwinRows.ofNumbers("int", 1, 2, 3), IntStream.of(1)));
      try (TypedTree first = database().createTree(keys);
          TypedTree second = database().createTree(keys)) {
        for (TypedTree tree : List.of(first, second)) {
          tree.insert(keys.order(), 0, 3);
          tree.delete(0, 1);
        }
        first.vacuum();
        assertThat(first.survey().deadEntries()).isZero();
        assertThat(second.survey().deadEntries()).isOne();
      }
    }

    private long leafPages(TypedTree tree) throws SQLException {
      String table = ((InnoDbTable) tree).index().table();
      server.execute("ANALYZE TABLE " + table);
      return server.number(
          "SELECT stat_value FROM mysql.innodb_index_stats WHERE stat_name = 'n_leaf_pages'"
              + " AND table_name = '"
              + table
              + "'");
    }

    /** The statistics count the leaves and the pages of long values together. */
    @ParameterizedTest
    @ValueSource(ints = {9000, 16_000, 170_000})
    void longValuesTakeThePagesThatTheServerCounts(int rowBytes) throws SQLException {

      try (TypedDatabase database = engine().openTyped(settings().withRowBytes(rowBytes))) {
        TypedKeys keys =
            database.byteTwin().sort(TwinRows.of(KeyDesign.parse("char(255)"), "random", 60));
        try (TypedTree tree = database.createTree(keys)) {
          tree.insert(keys.order(), 0, keys.size());
          // The root is the only inner page.
          assertThat(tree.survey().indexBytes()).isEqualTo((leafPages(tree) + 1) * 16_384);
        }
      }
    }

    @ParameterizedTest
    @EnumSource(IndexKind.class)
    void textIsStoredByItsBytesWithNoPadding(IndexKind kind) throws SQLException {
      List<String> words =
          List.of("a", "a ", "A", "", "a\t", "é", "ééé", "'); --", "\\", "\uD83C\uDF43");
      for (String key : List.of("text", "varchar(6)", "varchar(3072)")) {
        KeyRows rows = TwinRows.ofText(KeyDesign.parse(key).as(kind), words);
        assertTwinFollows(TwinRows.purged(rows, IntStream.of(0, 3, 5, 7, 8)), key);
      }
      for (String longest : List.of("abc", "ééé")) {
        KeyRows rows =
            TwinRows.ofText(KeyDesign.parse("char(3)").as(kind), List.of("a", "A", longest, ""));
        assertTwinFollows(TwinRows.purged(rows, IntStream.of(0, 3)), "char");
      }
    }
  }

  @Nested
  class OnMariaDb extends OnServer {
    OnMariaDb() {
      super(Server.MARIADB);
    }
  }

  @Nested
  class OnMySql extends OnServer {
    OnMySql() {
      super(Server.MYSQL);
    }
  }
}
