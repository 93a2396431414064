package org.leafbench.engine.postgres.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Partition;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.postgres.ScratchDatabase;

/** What the catalog says around an index, as a user with only {@code pg_monitor} sees it. */
class PostgresSurroundingsTest {
  private static final String ODD = "we\"ird {a,b}'s ?";
  private static ScratchDatabase database;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
    database.execute(
        """
        CREATE TABLE t (id int PRIMARY KEY, gone int, a int NOT NULL, s varchar(20), j int[]);
        ALTER TABLE t DROP gone;
        CREATE UNIQUE INDEX uniq ON t (a, id);
        CREATE INDEX plain ON t (s, a);
        CREATE INDEX covering ON t (s) INCLUDE (id, a);
        CREATE INDEX partial ON t (a) WHERE a > 5;
        CREATE INDEX expression ON t (a, lower(s));
        CREATE INDEX descending ON t (s DESC);
        CREATE INDEX collated ON t (s COLLATE "POSIX");
        CREATE INDEX pattern ON t (s varchar_pattern_ops);
        CREATE INDEX inverted ON t USING gin (j);
        CREATE INDEX invalid ON t (a);
        UPDATE pg_index SET indisvalid = false WHERE indexrelid = 'invalid'::regclass;
        CREATE SCHEMA other;
        CREATE TABLE other.%1$s (x int, %1$s int,
          CONSTRAINT link FOREIGN KEY (%1$s, x) REFERENCES t (a, id));
        CREATE INDEX "NULL" ON other.%1$s (%1$s);
        CREATE TABLE log (day date, n int, t int REFERENCES t) PARTITION BY RANGE (day);
        CREATE TABLE past PARTITION OF log FOR VALUES FROM (MINVALUE) TO ('2001-01-01')
          PARTITION BY HASH (n);
        CREATE TABLE other.deep PARTITION OF past FOR VALUES WITH (MODULUS 1, REMAINDER 0);
        CREATE TABLE live PARTITION OF log FOR VALUES FROM ('2001-01-01') TO ('2999-01-01');
        CREATE INDEX log_n ON log (n);
        CREATE INDEX own ON live (day);
        """
            .formatted('"' + ODD.replace("\"", "\"\"") + '"'));
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      database.close();
    }
  }

  private static Surroundings around(String... names) throws SQLException {
    try (KeyInspector inspector = (KeyInspector) ScratchDatabase.inspector(database.monitorUrl)) {
      List<Index> chosen =
          inspector.indexes().stream().filter(one -> List.of(names).contains(one.name())).toList();
      inspector.prepare(chosen, false, Duration.ofMinutes(1));
      return inspector.surroundings(chosen);
    }
  }

  private static IndexFacts on(Surroundings around, String name) {
    return around.of(new IndexId("public", "t", name));
  }

  @Test
  void everyValidTreeOfTheTableIsDescribed() throws SQLException {
    Surroundings around = around("plain");
    assertThat(around.indexes().keySet().stream().map(IndexId::name))
        .containsExactlyInAnyOrder(
            "t_pkey uniq plain covering partial expression descending collated pattern".split(" "));
    assertThat(on(around, "t_pkey").role()).isEqualTo(Role.PRIMARY_KEY);
    assertThat(on(around, "uniq").role()).isEqualTo(Role.CONSTRAINT);
    assertThat(on(around, "plain").role()).isEqualTo(Role.PLAIN);
    assertThat(on(around, "plain").columns()).containsExactly("s", "a");
    assertThat(on(around, "plain").key()).map(Part::nullable).containsExactly(true, false);
    assertThat(on(around, "plain").key()).map(Part::text).containsExactly(true, false);
    assertThat(on(around, "covering").included()).containsExactly("id", "a");
    assertThat(on(around, "partial").condition()).isEqualTo("(a > 5)");
    assertThat(on(around, "expression").columns()).containsExactly("a", "lower(s::text)");
    assertThat(around.databaseBytes()).isGreaterThan(1 << 20);
    assertThat(around.cacheBytes())
        .isEqualTo(
            database.number(
                "SELECT setting::bigint * 8192 FROM pg_settings WHERE name = 'shared_buffers'"));
  }

  @Test
  void partsAreEqualOnlyIfTheyServeTheSameSearches() throws SQLException {
    Surroundings around = around("plain");
    assertThat(on(around, "covering").key()).containsExactly(on(around, "plain").key().get(0));
    assertThat(List.of("plain", "descending", "collated", "pattern"))
        .map(name -> on(around, name).key().get(0))
        .doesNotHaveDuplicates();
  }

  @Test
  void aForeignKeyIsFoundFromEitherEndWithItsColumnsInOrder() throws SQLException {
    ForeignKey link =
        new ForeignKey(
            "link",
            new TableColumns("other", ODD, List.of(ODD, "x")),
            new TableColumns("public", "t", List.of("a", "id")));
    assertThat(around("plain").foreignKeys()).contains(link);
    Surroundings child = around("NULL");
    assertThat(child.foreignKeys()).containsExactly(link);
    assertThat(child.of(new IndexId("other", ODD, "NULL")).columns()).containsExactly(ODD);
  }

  @Test
  void aPartitionNamesTheTopmostIndexAndSaysIfItIsClosed() throws SQLException {
    Surroundings around = around("deep_n_idx", "live_n_idx");
    IndexId whole = new IndexId("public", "log", "log_n");
    assertThat(around.of(new IndexId("other", "deep", "deep_n_idx")).partition())
        .isEqualTo(new Partition(whole, true));
    assertThat(around.of(new IndexId("public", "live", "live_n_idx")).partition())
        .isEqualTo(new Partition(whole, false));
    assertThat(around.indexes().get(new IndexId("public", "live", "own")).partition()).isNull();
    assertThat(around.foreignKeys())
        .map(key -> key.from().table())
        .containsExactlyInAnyOrder("deep", "live");
  }

  @Test
  void onlyTheIndexThatAQueryHasUsedHasScans() throws SQLException {
    try (Connection connection = ScratchDatabase.connect(database.url);
        Statement statement = connection.createStatement()) {
      statement.execute("SELECT pg_stat_reset(); SET enable_seqscan = off");
      statement.execute("SELECT * FROM t WHERE id = 1 ORDER BY id");
      ScratchDatabase.flushStatistics(statement);
    }
    Surroundings around = around("plain");
    assertThat(on(around, "t_pkey").usage().scans()).isOne();
    assertThat(on(around, "plain").usage().scans()).isZero();
    assertThat(on(around, "plain").usage().span()).isLessThan(Duration.ofMinutes(1));
  }

  @Test
  void aLockedTableLosesOnlyTheIndexesWhoseTextNeedsALock() throws SQLException {
    try (Connection ddl = ScratchDatabase.connect(database.url);
        Statement statement = ddl.createStatement()) {
      ddl.setAutoCommit(false);
      statement.execute("LOCK log");
      Surroundings around = around("plain", "deep_n_idx");
      assertThat(on(around, "partial").condition()).isNotEmpty();
      assertThat(around.of(new IndexId("other", "deep", "deep_n_idx")).partition().closed())
          .isTrue();
      statement.execute("LOCK t");
      assertThat(around("plain").indexes().keySet().stream().map(IndexId::name))
          .contains("plain")
          .doesNotContain("partial", "expression");
    }
  }

  @Test
  void theLogThatAnIdleSlotKeepsIsNamed() throws SQLException {
    database.execute("SELECT pg_create_physical_replication_slot('" + database.name + "', true)");
    try {
      for (int segments = 0; segments < 3; segments++) {
        database.execute("SELECT txid_current()", "SELECT pg_switch_wal()");
      }
      assertThat(around("plain").outside())
          .singleElement()
          .matches(log -> log.bytes() >= 32 << 20 && log.sentences().contains(database.name));
    } finally {
      database.execute("SELECT pg_drop_replication_slot('" + database.name + "')");
    }
    assertThat(around("plain").outside()).isEmpty();
  }

  @Test
  void aRightThatIsLackingCostsOnlyItsOwnFact() throws SQLException {
    String views = "pg_locks, pg_replication_slots";
    database.execute("REVOKE SELECT ON " + views + " FROM PUBLIC");
    try {
      Surroundings around = around("plain");
      assertThat(on(around, "plain").columns()).containsExactly("s", "a");
      assertThat(on(around, "plain").usage()).isNull();
      assertThat(around.foreignKeys()).isNotEmpty();
    } finally {
      database.execute("GRANT SELECT ON " + views + " TO PUBLIC");
    }
  }
}
