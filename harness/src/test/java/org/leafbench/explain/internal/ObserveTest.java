package org.leafbench.explain.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.postgres.ScratchDatabase;
import org.leafbench.explain.internal.reading.IndexReader;
import org.leafbench.explain.internal.reading.Observation;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.inspect.internal.Visit;
import org.leafbench.reports.Format;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.internal.cost.Metering;

/** {@code explain --observe} on every engine. The writes are made as the wait begins. */
class ObserveTest {
  private static final int ROWS = 1000;
  private static final long KEY = 7_654_321_000_000L;
  private static final Duration MOMENT = Duration.ofMillis(1);

  enum Kind {
    SQLITE("INTEGER PRIMARY KEY"),
    H2("BIGINT AUTO_INCREMENT PRIMARY KEY"),
    POSTGRES("BIGSERIAL PRIMARY KEY"),
    MARIADB("BIGINT AUTO_INCREMENT PRIMARY KEY"),
    MYSQL("BIGINT AUTO_INCREMENT PRIMARY KEY");

    private final String serial;

    Kind(String serial) {
      this.serial = serial;
    }
  }

  @TempDir Path folder;
  private final String table = "observed_" + Long.toHexString(System.nanoTime());
  private final String index = table + "_key";
  private final List<ScratchDatabase> scratch = new ArrayList<>();
  private Kind kind = Kind.SQLITE;
  private String address = "";
  private int inserted;

  private void create(Kind chosen, String filter) throws SQLException {
    if (chosen == Kind.POSTGRES) {
      scratch.add(new ScratchDatabase());
    }
    address =
        switch (chosen) {
          case SQLITE -> "jdbc:sqlite:" + folder.resolve("app.db");
          case H2 -> "jdbc:h2:" + folder.resolve("app");
          case POSTGRES -> scratch.get(0).url;
          case MARIADB, MYSQL -> Server.valueOf(chosen.name()).url();
        };
    kind = chosen;
    execute(
        "CREATE TABLE @ (id " + kind.serial + ", k BIGINT NOT NULL, done INT DEFAULT 0)",
        "CREATE INDEX @_key ON @ (k)" + filter,
        insert(ROWS));
  }

  @AfterEach
  void drop() throws SQLException {
    if (kind == Kind.MARIADB || kind == Kind.MYSQL) {
      execute("DROP TABLE IF EXISTS @");
    }
    for (ScratchDatabase database : scratch) {
      database.close();
    }
  }

  private Connection connect() throws SQLException {
    return switch (kind) {
      case SQLITE -> DriverManager.getConnection(address);
      case H2 -> DriverManager.getConnection(address + ";MAX_COMPACT_TIME=0;TRACE_LEVEL_FILE=0");
      case POSTGRES -> ScratchDatabase.connect(address);
      case MARIADB, MYSQL -> Server.valueOf(kind.name()).connect();
    };
  }

  /** Runs statements in which {@code @} stands for the table. */
  private void execute(String... statements) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String each : statements) {
        statement.execute(each.replace("@", table));
      }
      if (kind == Kind.POSTGRES) {
        ScratchDatabase.flushStatistics(statement);
      }
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  private String insert(int rows) {
    inserted += rows;
    return IntStream.range(inserted - rows, inserted)
        .mapToObj(row -> "(" + (KEY + row) + ")")
        .collect(joining(",", "INSERT INTO @ (k) VALUES ", ""));
  }

  private String deleteAllBut(int newest) {
    return "DELETE FROM @ WHERE k < " + (KEY + inserted - newest);
  }

  private Question question(Duration pause, Duration timeout) {
    Selection selection = new Selection(List.of(), List.of(table), List.of(index));
    return new Question(
        selection,
        null,
        List.of(0.0),
        null,
        null,
        Question.MOST_ROWS,
        timeout,
        pause,
        Metering.NONE);
  }

  private Explainer explainer(Duration pause, Duration timeout) {
    JdbcUrl url = Catalog.standard().locate(address);
    return new Explainer(Catalog.standard().engineFor(url), url, question(pause, timeout));
  }

  private Observation observation(Runnable writes) throws SQLException {
    JdbcUrl url = Catalog.standard().locate(address);
    Question question = question(MOMENT, Duration.ofMinutes(1));
    List<Observation> seen = new ArrayList<>();
    try (Visit visit =
        new Visit(Catalog.standard().engineFor(url), url, false, question.timeout())) {
      IndexReader reader = new IndexReader(visit, question, Surroundings.UNKNOWN);
      visit.each(
          reader.observe(
              visit.choose(question.selection(), true), Visit.Failures.FATAL, share -> {}, writes),
          chosen -> seen.add(reader.read(chosen, share -> {}).observation().orElseThrow()),
          Visit.Failures.FATAL);
    }
    return seen.get(0);
  }

  /** Returns the entries that came and those that went. */
  private List<Long> observe(String... writes) throws SQLException {
    Observation seen = observation(() -> execute(writes));
    return List.of(seen.came(), seen.went());
  }

  private void assertTraffic(String traffic, String words, String... writes) throws Exception {
    Report report =
        explainer(MOMENT, Duration.ofMinutes(1)).explain(share -> {}, () -> execute(writes));
    Result first = report.results().get(0);
    assertThat(first.get(ExplainColumns.TRAFFIC_EVIDENCE)).contains(words);
    assertThat(first.get(ExplainColumns.TRAFFIC)).isEqualTo(traffic);
    assertThat(first.get(ExplainColumns.TRAFFIC_SOURCE)).isEqualTo("observed");
    StringWriter json = new StringWriter();
    Format.JSON.write(report, json);
    assertThat(json.toString()).doesNotContain(Long.toString(KEY / 10_000));
  }

  @ParameterizedTest
  @EnumSource
  void theTrafficIsWhatHappenedBetweenTheReadings(Kind engine) throws Exception {
    create(engine, "");
    assertTraffic("static", "0 entries came and 0 went");
    assertTraffic("growing", "200 entries came and 0 went", insert(200));
    assertTraffic("steady", "300 entries came and 300 went", insert(300), deleteAllBut(1200));
    assertTraffic("unknown", "0 entries came and 100 went", deleteAllBut(1100));
  }

  @ParameterizedTest
  @EnumSource
  void rowsThatNeitherReadingSawAndChangedKeysAreCounted(Kind engine) throws SQLException {
    create(engine, "");
    assertThat(observe(insert(2500), deleteAllBut(ROWS))).containsExactly(2500L, 2500L);
    assertThat(observe("UPDATE @ SET k = k + 5000 WHERE id % 10 = 0")).containsExactly(100L, 100L);
    // On PostgreSQL, an update that has room in its page is HOT.
    assertThat(observe("UPDATE @ SET done = 1 WHERE id = 3499")).containsExactly(0L, 0L);
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRES"})
  void aPartialIndexIsNotChargedWithRowsThatItNeverHeld(Kind engine) throws SQLException {
    create(engine, " WHERE done = 0");
    assertThat(observe(insert(400).replace("(k)", "(done, k)").replace("(7", "(1, 7")))
        .containsExactly(0L, 0L);
    String work = "UPDATE @ SET done = 1 WHERE done = 0 AND id <= 3400";
    assertThat(observe(insert(3000), work)).containsExactly(3000L, 3000L);
  }

  @Test
  void countersThatWereResetAreNotSubtracted() throws SQLException {
    create(Kind.POSTGRES, "");
    Runnable writes =
        () -> {
          execute(insert(300), deleteAllBut(ROWS));
          execute("SELECT pg_stat_reset()");
        };
    Observation seen = observation(writes);
    assertThat(List.of(seen.came(), seen.went())).containsExactly(300L, 300L);
  }

  @ParameterizedTest
  @EnumSource
  void anIndexThatIsReplacedOrDroppedMeanwhileIsAnError(Kind engine) throws SQLException {
    create(engine, "");
    String drop = "DROP INDEX @_key" + (kind.name().startsWith("M") ? " ON @" : "");
    assertThatThrownBy(() -> observe(drop, "CREATE INDEX @_key ON @ (done)"))
        .hasMessageContaining("was replaced by another index of that name between the two");
    assertThatThrownBy(() -> observe(drop))
        .hasMessageContaining("was dropped or renamed in the meantime");
  }

  @Test
  void aLockedFileIsWaitedForAndThenNamed() throws SQLException {
    create(Kind.H2, "");
    List<Connection> held = new ArrayList<>();
    Runnable lock =
        () -> {
          try {
            held.add(connect());
          } catch (SQLException e) {
            throw new AssertionError(e);
          }
        };
    assertThatThrownBy(() -> explainer(MOMENT, Duration.ofMillis(300)).explain(share -> {}, lock))
        .hasMessageContaining("kept the file locked at the second reading");
    held.remove(0).close();
  }

  @Test
  void aStopEndsTheWait() throws SQLException {
    create(Kind.SQLITE, "");
    Explainer explainer = explainer(Duration.ofHours(1), Duration.ofMinutes(1));
    assertThatThrownBy(() -> explainer.explain(share -> {}, explainer::cancel))
        .isInstanceOf(CancellationException.class);
  }
}
