package org.leafbench.engine.mariadb.internal.live;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.Server;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** The limits on dumps, scans and waits hold for a whole command, as its queries show. */
class InnoDbLoadIT {
  private static final String DUMP = "INNODB_BUFFER_PAGE";
  private static final String SCAN = "SUM(1) FROM";

  private final Queue<String> queries = new ConcurrentLinkedQueue<>();

  private long count(String words) {
    return queries.stream().filter(query -> query.contains(words)).count();
  }

  private KeyInspector inspector(Server server, Sandbox box) throws SQLException {
    return new InnoDbInspector(() -> recording(server, box.name));
  }

  private Connection recording(Server server, String database) throws SQLException {
    Connection real = server.connect();
    real.setCatalog(database);
    Dialect.of(real).restrain(real);
    return (Connection)
        Proxy.newProxyInstance(
            Connection.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("prepareStatement")) {
                queries.add(String.valueOf(arguments[0]));
              }
              try {
                return method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  /** Does what a plan does with one index, and returns its survey. */
  private static Survey explain(KeyInspector inspector, Index index) throws SQLException {
    LiveIndex live = inspector.describe(index, null);
    Survey survey = index.reader().read();
    live.scan(Ranges.ALL, new ScannedKeys(live.design(), rows -> {}));
    return survey;
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void threeHundredIndexesTakeAtMostFourDumpsAndExplainingThemNone(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        KeyInspector inspector = inspector(server, box)) {
      String keys =
          IntStream.range(1, 30)
              .mapToObj(i -> ", KEY k" + i + " (a(" + i + "))")
              .collect(joining());
      for (int table = 0; table < 10; table++) {
        box.execute(
            "CREATE TABLE t" + table + " (id INT PRIMARY KEY, a VARCHAR(32)" + keys + ")",
            "INSERT INTO t" + table + " SELECT n, MD5(n)" + numbers(300));
      }
      List<Index> indexes = Sandbox.prepare(inspector, false);
      assertThat(indexes).hasSize(300);
      for (Index index : indexes) {
        Survey survey = index.reader().read();
        assertThat(survey.entries()).isEqualTo(300);
        assertThat(survey.caveat()).isNull();
      }
      assertThat(count(DUMP)).isBetween(1L, 4L);

      queries.clear();
      assertThat(inspector.surroundings(indexes).indexes()).hasSize(300);
      assertThat(queries).hasSizeLessThan(10);
      for (Index index : indexes.subList(0, 20)) {
        assertThat(explain(inspector, index).entries()).isEqualTo(300);
      }
      assertThat(count(DUMP) + count(SCAN)).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void estimatedIndexesThatAreExplainedShareTheirDumps(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        KeyInspector inspector = inspector(server, box)) {
      // By their statistics, seven of the twenty fill a quarter of the pool.
      long pages = box.number("SELECT @@innodb_buffer_pool_size DIV @@innodb_page_size") / 4 / 7;
      String keys = IntStream.range(1, 20).mapToObj(i -> ", KEY k" + i + " (a)").collect(joining());
      // A file of its own would show that the statistics are wrong.
      box.createShared(
          "CREATE TABLE t (id INT PRIMARY KEY, a INT" + keys + ") STATS_AUTO_RECALC = 0");
      box.execute(
          "INSERT INTO t SELECT n, n" + numbers(3000),
          "ANALYZE TABLE t",
          "UPDATE mysql.innodb_index_stats SET stat_value = %d WHERE database_name = '%s' AND stat_name IN ('size', 'n_leaf_pages')"
              .formatted(pages, box.name));
      List<Index> indexes = Sandbox.prepare(inspector, false);
      long estimated = 0;
      for (Index index : indexes) {
        estimated += index.reader().read().isMeasured() ? 0 : 1;
      }
      assertThat(estimated).isBetween(10L, 14L);

      queries.clear();
      for (Index index : indexes) {
        assertThat(explain(inspector, index).isMeasured()).isTrue();
      }
      assertThat(count(SCAN)).isEqualTo(estimated);
      assertThat(count(DUMP)).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aTableThatIsLockedMeanwhileIsWaitedForOnceAndCostsOnlyItself(Server server)
      throws Exception {
    try (Sandbox box = new Sandbox(server);
        KeyInspector inspector = inspector(server, box)) {
      box.execute(
          "CREATE TABLE locked (id CHAR(4) PRIMARY KEY, a INT, KEY (a), KEY (a, id))",
          "CREATE TABLE free (id INT PRIMARY KEY)");
      List<Index> indexes = Sandbox.prepare(inspector, false);
      box.execute("LOCK TABLES locked WRITE");
      queries.clear();
      assertThat(inspector.surroundings(indexes).indexes()).hasSize(4);
      for (Index index : indexes) {
        if (index.table().equals("locked")) {
          assertThatThrownBy(() -> explain(inspector, index)).hasMessageContaining("is locked");
        } else {
          assertThat(explain(inspector, index).entries()).isZero();
        }
      }
      assertThat(count("FROM `" + box.name + "`.`locked`")).isOne();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void anAlterTableThatWaitsForItsLockCostsOnlyItsOwnTable(Server server) throws Exception {
    try (Sandbox box = new Sandbox(server);
        Connection ddl = server.connect();
        KeyInspector inspector = inspector(server, box)) {
      box.execute(
          "CREATE TABLE held (id INT PRIMARY KEY) PARTITION BY HASH (id) PARTITIONS 20",
          "CREATE TABLE free (id INT PRIMARY KEY, a INT, KEY (a)) ROW_FORMAT = REDUNDANT",
          "INSERT INTO free SELECT n, n" + numbers(5000));
      Survey usual = box.inspect(false).get("free a");
      box.execute("BEGIN", "SELECT * FROM held");
      FutureTask<Boolean> alter =
          new FutureTask<>(
              () -> ddl.createStatement().execute("ALTER TABLE " + box.name + ".held ADD b INT"));
      new Thread(alter).start();
      try {
        String waiting =
            "SELECT COUNT(*) FROM information_schema.PROCESSLIST WHERE STATE LIKE '%metadata lock'"
                + " AND INFO LIKE ?";
        while (box.number(waiting, "ALTER TABLE " + box.name + "%") == 0 && !alter.isDone()) {
          Thread.sleep(20);
        }
        for (Index index : Sandbox.prepare(inspector, false)) {
          if (index.table().equals("held")) {
            assertThatThrownBy(index.reader()::read).hasMessageContaining("locked");
          } else if (index.name().equals("a")) {
            assertThat(explain(inspector, index))
                .usingRecursiveComparison()
                .withEqualsForType(Double::equals, Double.class)
                .isEqualTo(usual);
          }
        }
      } finally {
        box.execute("COMMIT");
        alter.get();
      }
    }
  }
}
