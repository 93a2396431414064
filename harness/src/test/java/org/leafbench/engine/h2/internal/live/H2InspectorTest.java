package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.engine.h2.H2Files.execute;
import static org.leafbench.engine.h2.H2Files.inspect;
import static org.leafbench.engine.h2.H2Files.open;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.h2.api.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;

class H2InspectorTest {
  private static final AtomicInteger TRIGGERS_STARTED = new AtomicInteger();

  @TempDir Path folder;

  /** Counts the times that H2 has started it. */
  public static final class CountingTrigger implements Trigger {
    @Override
    public void init(Connection c, String schema, String name, String table, boolean b, int type) {
      TRIGGERS_STARTED.incrementAndGet();
    }

    @Override
    public void fire(Connection connection, Object[] before, Object[] after) {}
  }

  private String url() {
    return "jdbc:h2:" + folder.resolve("app");
  }

  private Path file() {
    return folder.resolve("app.mv.db");
  }

  @Test
  void noLinkedTableConnectsAndNoTriggerStarts() throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
      AtomicInteger calls = new AtomicInteger();
      new Thread(() -> hangUp(listener, calls)).start();
      execute(
          url(),
          "CREATE TABLE t (id INT)",
          "CREATE TRIGGER g AFTER INSERT ON t CALL '" + CountingTrigger.class.getName() + "'",
          "CREATE FORCE LINKED TABLE far ('', 'jdbc:h2:tcp://127.0.0.1:%d/x', 'sa', '', 'T')"
              .formatted(listener.getLocalPort()));
      calls.set(0);
      TRIGGERS_STARTED.set(0);
      byte[] before = Files.readAllBytes(file());

      assertThat(inspect(url())).containsOnlyKeys("T");

      assertThat(calls).hasValue(0);
      assertThat(TRIGGERS_STARTED).hasValue(0);
      assertThat(file()).hasBinaryContent(before);
      assertThat(folder.toFile().list()).hasSize(1);
      execute(url() + ";ACCESS_MODE_DATA=r");
      assertThat(calls).as("connections when it is opened through SQL").hasPositiveValue();
      assertThat(TRIGGERS_STARTED).hasPositiveValue();
    }
  }

  private static void hangUp(ServerSocket listener, AtomicInteger calls) {
    while (true) {
      try (Socket unused = listener.accept()) {
        calls.incrementAndGet();
      } catch (IOException closed) {
        return;
      }
    }
  }

  @Test
  void everyIndexHasTheNameThatSqlGivesItAndEveryTypeIsDecoded() throws Exception {
    execute(
        url(),
        "CREATE DOMAIN mood AS ENUM('a', 'b,)', 'c''') DEFAULT 'a'",
        "CREATE DOMAIN temper AS mood",
        "CREATE TABLE \"Lä\"\"g\\(\uD83D\uDE00\" (id INT PRIMARY KEY COMMENT 'a, (b', m temper, r"
            + " ROW(a CHAR(3), b ENUM('x')), rs ROW(n NUMERIC(9, 2), t TIME(3) WITH TIME ZONE)"
            + " ARRAY[4], a INT ARRAY DEFAULT ARRAY[1, 2], i INTERVAL DAY(3) TO SECOND(2), d"
            + " DOUBLE, f FLOAT(10), j JSON, o JAVA_OBJECT, v VARCHAR_IGNORECASE(9), g INT AS id +"
            + " 1, b BINARY VARYING(3), e DECFLOAT, p GEOMETRY(POINT, 4326), z BOOLEAN INVISIBLE)",
        "INSERT INTO \"Lä\"\"g\\(\uD83D\uDE00\" (id, m, r, rs, i) SELECT x, 'b,)', ROW('a', 'x'),"
            + " ARRAY[ROW(1.25, TIME WITH TIME ZONE '10:00:00Z')], INTERVAL '1' DAY FROM"
            + " SYSTEM_RANGE(1, 100)",
        "CREATE INDEX \"by \"\"m\" ON \"Lä\"\"g\\(\uD83D\uDE00\" (m DESC, r)",
        "COMMENT ON INDEX \"by \"\"m\" IS '(x'",
        "CREATE TABLE late (id INT NOT NULL, u INT UNIQUE) AS SELECT x, x FROM SYSTEM_RANGE(1,"
            + " 100)",
        "ALTER TABLE late ADD PRIMARY KEY (id)",
        "CREATE TABLE nothing ()",
        "CREATE VIEW v AS SELECT * FROM late");
    List<String> names = new ArrayList<>(List.of("LATE", "NOTHING"));
    try (Connection connection = DriverManager.getConnection(url());
        var rows =
            connection
                .createStatement()
                .executeQuery("SELECT index_name FROM information_schema.indexes")) {
      while (rows.next()) {
        names.add(rows.getString(1));
      }
    }

    Map<String, Survey> surveys = inspect(url());

    assertThat(surveys).containsOnlyKeys(names);
    assertThat(surveys.remove("NOTHING").entries()).isZero();
    assertThat(surveys.values()).extracting(Survey::entries).containsOnly(100L);
    try (Inspector inspector = open(url())) {
      assertThat(inspector.indexes().get(0).table()).isEqualTo("Lä\"g\\(\uD83D\uDE00");
    }
  }

  @Test
  void anIndexGivesItsDefinitionAndItsCommittedKeysInOrder() throws Exception {
    execute(
        url(),
        "CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)",
        "CREATE UNIQUE INDEX by_s ON t (s DESC)",
        "INSERT INTO t VALUES (7, 'a'), (8, 'c'), (9, 'b')",
        "SET AUTOCOMMIT FALSE",
        "INSERT INTO t VALUES (10, 'd')",
        "CHECKPOINT",
        "SHUTDOWN IMMEDIATELY");
    try (H2Store store = new H2Store(new H2Address(new JdbcUrl(url(), null)))) {
      H2Schema.Index index = store.schema().indexes().get(1);
      List<String> keys = new ArrayList<>();
      store.map(index).scan(row -> keys.add(row.getValue(1).getString() + row.getKey()));

      assertThat(keys).containsExactly("c8", "b9", "a7");
      assertThat(index.unique()).isTrue();
      assertThat(index.key()).containsExactly(new H2Schema.KeyColumn(1, true, true));
      assertThat(store.hasOpenTransactions()).isTrue();
      assertThat(store.hasLostWrites()).isFalse();
    }
  }

  @Test
  void leavesOfACompressedFileAreMeasuredAgainstItsHigherLimit() throws Exception {
    execute(
        url() + ";COMPRESS=TRUE",
        "CREATE TABLE t (id INT PRIMARY KEY, s VARCHAR)",
        "INSERT INTO t SELECT x, REPEAT('x', 1000) || x FROM SYSTEM_RANGE(1, 3000)");
    // Ascending keys leave each leaf half full, whichever limit splits it.
    for (String url : List.of(url(), url() + ";COMPRESS=TRUE")) {
      assertThat(inspect(url).values().iterator().next().fill()).isCloseTo(0.5, within(0.05));
    }
  }

  @Test
  void aDamagedPageCostsOnlyItsIndex() throws Exception {
    execute(
        url(),
        "CREATE TABLE bad AS SELECT 'marker' || x s FROM SYSTEM_RANGE(1, 500)",
        "CREATE TABLE good AS SELECT x FROM SYSTEM_RANGE(1, 500)");
    // A string is stored after a byte for its type, and no type has the number 255.
    String bytes = Files.readString(file(), ISO_8859_1);
    Files.writeString(file(), bytes.replaceAll("(?s).marker250", "\u00ffmarker250"), ISO_8859_1);

    try (Inspector inspector = open(url())) {
      assertThatThrownBy(inspector.indexes().get(0).reader()::read)
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("cannot be read");
      Survey good = inspector.indexes().get(1).reader().read();
      assertThat(good.entries()).isEqualTo(500);
      assertThat(good.caveat()).contains("too high");
      assertThat(inspector.notes()).singleElement().asString().contains("keep a copy");
    }
  }

  @Test
  void aFileThatIsCutShortIsNeverReportedAsWhole() throws Exception {
    execute(
        url() + ";MAX_COMPACT_TIME=0",
        "CREATE TABLE t (x INT)",
        "CHECKPOINT",
        "INSERT INTO t SELECT x FROM SYSTEM_RANGE(1, 9000)");
    try (Inspector inspector = open(url())) {
      assertThat(inspector.notes()).isEmpty();
    }
    byte[] whole = Files.readAllBytes(file());
    for (int length = 8192; length < whole.length; length += 4096) {
      Files.write(file(), Arrays.copyOf(whole, length));
      String said;
      try (Inspector inspector = open(url())) {
        said = inspector.notes().toString();
      } catch (SQLException e) {
        said = e.getMessage();
      }
      assertThat(said).as("at %d bytes", length).contains("cut short");
    }
  }

  @Test
  void anIndexThatOutlastsTheTimeoutSaysSo() throws Exception {
    execute(url(), "CREATE TABLE t AS SELECT x FROM SYSTEM_RANGE(1, 500)");
    try (Inspector inspector = open(url())) {
      inspector.prepare(inspector.indexes(), false, Duration.ofNanos(1));
      assertThatThrownBy(inspector.indexes().get(0).reader()::read).hasMessageContaining("timeout");
    }
  }

  @Test
  void aFileThatCannotBeOpenedIsRefusedWithTheCause() throws Exception {
    try (Connection unused = DriverManager.getConnection(url())) {
      assertThatThrownBy(() -> open(url())).hasMessageContaining("is open in another process");
    }
    byte[] whole = Files.readAllBytes(file());
    Files.write(file(), Arrays.copyOf(whole, 8192));
    assertThatThrownBy(() -> open(url())).hasMessageMatching(".*(cut short|damaged).*");
    Files.write(file(), new byte[0]);
    assertThatThrownBy(() -> open(url())).hasMessageContaining("too short");
    Files.writeString(file(), "text".repeat(5000));
    assertThatThrownBy(() -> open(url())).hasMessageContaining("not an H2 database");

    Files.delete(file());
    execute(url() + ";CIPHER=AES;USER=sa;PASSWORD=right user", "CREATE TABLE t (id INT)");
    assertThatThrownBy(() -> open(url())).hasMessageContaining("is encrypted");
    assertThatThrownBy(() -> open(url() + ";CIPHER=AES;PASSWORD=guess user"))
        .hasMessageContaining("password is wrong")
        .hasMessageNotContaining("guess");
    assertThat(inspect(url() + ";PASSWORD=right")).containsOnlyKeys("T");
  }
}
