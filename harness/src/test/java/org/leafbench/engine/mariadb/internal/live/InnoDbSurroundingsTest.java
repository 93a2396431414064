package org.leafbench.engine.mariadb.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.Server;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Partition;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.mariadb.internal.connect.Dialect;

/** What MariaDB and MySQL say around an index. */
class InnoDbSurroundingsTest {
  private static Surroundings around(Sandbox box, String user, String... tables)
      throws SQLException {
    try (KeyInspector inspector = (KeyInspector) box.inspector(user)) {
      List<Index> chosen =
          inspector.indexes().stream()
              .filter(one -> one.reader() != null && List.of(tables).contains(one.table()))
              .toList();
      inspector.prepare(chosen, false, Duration.ofMinutes(1));
      Surroundings around = inspector.surroundings(chosen);
      assertThat(around.indexes()).containsOnlyKeys(chosen.stream().map(IndexId::of).toList());
      return around;
    }
  }

  private static IndexFacts of(Surroundings around, Sandbox box, String table, String name) {
    return around.of(new IndexId(box.name, table, name));
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void everyTreeHasItsKeyAndRole(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      boolean mysql = server == Server.MYSQL;
      box.execute(
          "CREATE TABLE t (id INT PRIMARY KEY, a INT NOT NULL, s VARCHAR(20), UNIQUE uniq (a, id),"
              + " KEY plain (s, a), KEY shorter (s), KEY prefix (s(5)), KEY descending (s DESC),"
              + " KEY hidden (s, id) "
              + (mysql ? "INVISIBLE, KEY expression ((a + 1)))" : "IGNORED)"),
          "CREATE TABLE by_unique (a INT NOT NULL, UNIQUE only_key (a))",
          "CREATE TABLE keyless (s TEXT, FULLTEXT (s))");
      Surroundings around = around(box, "leafbench", "t", "by_unique", "keyless");
      IndexFacts plain = of(around, box, "t", "plain");
      assertThat(plain.columns()).containsExactly("s", "a");
      assertThat(plain.key()).map(Part::nullable).containsExactly(true, false);
      assertThat(plain.key()).map(Part::text).containsExactly(true, false);
      assertThat(of(around, box, "t", "shorter").key()).containsExactly(plain.key().get(0));
      assertThat(List.of("plain", "prefix", "descending", "hidden"))
          .map(name -> of(around, box, "t", name).key().get(0))
          .doesNotHaveDuplicates();
      assertThat(List.of("PRIMARY", "uniq", "plain"))
          .map(name -> of(around, box, "t", name).role())
          .containsExactly(Role.PRIMARY_KEY, Role.CONSTRAINT, Role.PLAIN);
      assertThat(around.indexes().keySet())
          .filteredOn(id -> around.of(id).holdsRows())
          .map(IndexId::name)
          .containsExactlyInAnyOrder("PRIMARY", "only_key", "GEN_CLUST_INDEX");
      assertThat(of(around, box, "keyless", "GEN_CLUST_INDEX").key()).isEmpty();
      assertThat(of(around, box, "t", "expression").columns())
          .isEqualTo(mysql ? List.of("(`a` + 1)") : List.of());
      assertThat(around.rebuildsTogether()).isTrue();
      assertThat(around.outside()).isEmpty();
      assertThat(around.cacheBytes()).isEqualTo(box.number("SELECT @@innodb_buffer_pool_size"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aUserWithFewRightsLearnsOfAForeignKeyFromATableThatItCannotSee(Server server)
      throws SQLException {
    try (Sandbox box = new Sandbox(server);
        Sandbox other = new Sandbox(server)) {
      String account = box.name + "@'127.0.0.1'";
      box.execute(
          "CREATE TABLE `Grö-``ß /?` (a INT, `B b` INT, PRIMARY KEY (`B b`, a))",
          "CREATE USER " + account + " IDENTIFIED BY '" + Server.password() + "'");
      try {
        other.execute(
            "CREATE TABLE `c-1` (x INT, y INT, CONSTRAINT `li-nk` FOREIGN KEY (y, x) REFERENCES "
                + box.name
                + ".`Grö-``ß /?` (`b B`, A))",
            "GRANT PROCESS ON *.* TO " + account,
            "GRANT SELECT ON " + box.name + ".* TO " + account);
        ForeignKey link =
            new ForeignKey(
                "li-nk",
                new TableColumns(other.name, "c-1", List.of("y", "x")),
                new TableColumns(box.name, "Grö-`ß /?", List.of("B b", "a")));
        Surroundings parent = around(box, box.name, "Grö-`ß /?");
        assertThat(parent.foreignKeys()).containsExactly(link);
        assertThat(of(parent, box, "Grö-`ß /?", "PRIMARY").usage()).isNull();
        Surroundings child = around(other, "leafbench", "c-1");
        assertThat(child.foreignKeys()).containsExactly(link);
        assertThat(of(child, other, "c-1", "li-nk").role()).isEqualTo(Role.PLAIN);
      } finally {
        box.execute("DROP USER " + account);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aPartitionNamesItsIndexAndSaysIfItIsClosed(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE log (day DATE, n INT, KEY by_n (n)) PARTITION BY RANGE COLUMNS (day)"
              + " (PARTITION Past VALUES LESS THAN ('2001-01-01'), PARTITION live VALUES LESS THAN"
              + " ('2999-01-01'))",
          "INSERT INTO log VALUES ('2000-06-01', 1)",
          "INSERT INTO log VALUES (CURDATE(), 2)");
      Surroundings around = around(box, "leafbench", "log");
      IndexId whole = new IndexId(box.name, "log", "by_n");
      assertThat(of(around, box, "log", "by_n#Past").partition())
          .isEqualTo(new Partition(whole, true));
      assertThat(of(around, box, "log", "by_n#live").partition())
          .isEqualTo(new Partition(whole, false));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void ourOwnScansDoNotMakeAnIndexLookUsed(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE t (id INT PRIMARY KEY, a INT, b INT, KEY used (a), KEY unused (b))",
          "INSERT INTO t SELECT n, n, n" + numbers(100),
          "/*M! SET GLOBAL userstat = ON */");
      try {
        box.number("SELECT id FROM t WHERE a = 7");
        Surroundings around = around(box, "leafbench", "t");
        assertThat(of(around, box, "t", "used").usage().scans()).isPositive();
        assertThat(of(around, box, "t", "unused").usage().scans()).isZero();
        assertThat(of(around, box, "t", "unused").usage().span())
            .matches(span -> server == Server.MYSQL ? span.toMinutes() == 0 : span == null);
      } finally {
        box.execute("/*M! SET GLOBAL userstat = OFF */");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void whatAFileThatHasOnlyGrownWouldLoseIsItsRoomToGrow(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      box.execute(
          "CREATE TABLE ord (id INT AUTO_INCREMENT PRIMARY KEY, a INT NOT NULL, b INT NOT NULL, KEY"
              + " ord_a (a, b))",
          "INSERT INTO ord (a, b) VALUES (0, 0)",
          "INSERT INTO ord (a, b) SELECT CRC32(n) % 30000, n" + numbers(50_000),
          "CREATE TABLE more (id INT PRIMARY KEY)");
      Surroundings around = around(box, "leafbench", "ord");
      assertThat(of(around, box, "ord", "ord_a").spareBytes())
          .isGreaterThanOrEqualTo(box.inspect(false).get("ord ord_a").fileReclaimableBytes())
          .isBetween(1L << 20, 16L << 20);
      assertThat(around.databaseBytes()).isEqualTo(box.fileBytes("ord") + box.fileBytes("more"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void theSystemTablespaceIsCountedOnceAndSaidNotToShrink(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      box.createShared(
          "CREATE TABLE a (id INT PRIMARY KEY)", "CREATE TABLE b (id INT PRIMARY KEY)");
      Surroundings around = around(box, "leafbench", "a", "b");
      long size =
          box.number(
              server == Server.MYSQL
                  ? "SELECT TOTAL_EXTENTS << 20 FROM information_schema.FILES WHERE FILE_ID = 0"
                  : "SELECT FILE_SIZE FROM %s WHERE SPACE = 0"
                      .formatted(Dialect.MARIADB.dictionary("TABLESPACES")));
      assertThat(around.databaseBytes()).isEqualTo(size).isPositive();
      assertThat(around.outside())
          .singleElement()
          .matches(space -> space.name().equals("the system tablespace") && space.bytes() < size)
          .matches(space -> space.sentences().contains("No rebuild makes it smaller"));
      assertThat(of(around, box, "a", "PRIMARY").spareBytes()).isZero();
      Survey survey = box.inspect(false).get("a PRIMARY");
      assertThat(survey.caveat()).contains("will not shrink");
    }
  }

  @ParameterizedTest
  @EnumSource(names = "MYSQL")
  void aGeneralTablespaceIsNamed(Server server) throws SQLException {
    try (Sandbox box = new Sandbox(server)) {
      box.execute("CREATE TABLESPACE " + box.name);
      try {
        box.execute("CREATE TABLE a (id INT PRIMARY KEY) TABLESPACE " + box.name);
        Surroundings around = around(box, "leafbench", "a");
        assertThat(around.outside())
            .singleElement()
            .matches(space -> space.name().endsWith(box.name));
        assertThat(around.databaseBytes()).isPositive();
      } finally {
        box.execute("DROP TABLE IF EXISTS a", "DROP TABLESPACE " + box.name);
      }
    }
  }
}
