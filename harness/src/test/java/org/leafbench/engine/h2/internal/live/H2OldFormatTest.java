package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.leafbench.engine.h2.H2Files.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.h2.engine.Constants;
import org.h2.mvstore.DataUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.H2Files;
import org.leafbench.explain.internal.Explainer;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.inspect.internal.IndexInspection;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.run.Catalog;

class H2OldFormatTest {
  private static final String[] SCATTERED = {
    "CREATE TABLE t (id INT PRIMARY KEY, k INT)",
    "CREATE INDEX t_k ON t (k)",
    "INSERT INTO t SELECT x, MOD(x * 7919, 10007) FROM SYSTEM_RANGE(1, 1000)"
  };

  @TempDir Path folder;

  private String url() {
    return "jdbc:h2:" + folder.resolve("app");
  }

  private Path file() {
    return folder.resolve("app.mv.db");
  }

  private Report explain(String index) throws SQLException {
    JdbcUrl url = new JdbcUrl(url(), null);
    Question question =
        new Question(
            new Selection(List.of(), List.of(), List.of(index)),
            null,
            Question.parseGrowths("15%"),
            null,
            null,
            Question.MOST_ROWS,
            IndexInspection.PATIENCE);
    return new Explainer(Catalog.standard().engineFor(url), url, question).explain(share -> {});
  }

  private static Result row(Report report, String cure) {
    return report.results().stream()
        .filter(row -> cure.equals(row.get(ExplainColumns.CURE)))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "1.4.200,ARRAY,''",
    "1.4.200,ARRAY,;COMPRESS=TRUE;CIPHER=AES;PASSWORD=file user",
    "2.1.214,INT ARRAY,''",
    "2.1.214,INT ARRAY,;COMPRESS=TRUE;CIPHER=AES;PASSWORD=file user"
  })
  void theLeavesAreThoseThatTheOldVersionFindsAndNoByteChanges(
      String version, String array, String settings) throws Exception {
    OldH2 old = OldH2.of(version);
    String url = url() + settings;
    old.execute(
        url,
        "CREATE DOMAIN code AS CHAR(5)",
        "CREATE TABLE t (id UUID PRIMARY KEY, n BIGINT AUTO_INCREMENT, c code, e ENUM('a', 'b'),"
            + " at TIMESTAMP WITH TIME ZONE, d DECIMAL(9, 2), body CLOB, data BLOB, list "
            + array
            + ", note VARCHAR)",
        "CREATE INDEX \"für\" ON t COMMENT 'ü (1)' (c DESC, e, at)",
        "INSERT INTO t (id, c, e, at, d, body, data, list) SELECT RANDOM_UUID(), ORA_HASH(x, 999),"
            + " 'b', NOW(), x / 4.0, SPACE(MOD(x, 300)), X'01', ARRAY[x, 1] FROM SYSTEM_RANGE(1,"
            + " 600)",
        "CHECKPOINT",
        "DELETE FROM t WHERE MOD(n, 3) = 0",
        "UPDATE t SET note = SPACE(2200000) WHERE n = 1");
    byte[] before = Files.readAllBytes(file());

    Map<String, Survey> surveys = inspect(url);

    assertThat(file()).hasBinaryContent(before);
    List<H2Schema.Index> trees;
    try (H2Store store = new H2Store(new H2Address(new JdbcUrl(url, null)))) {
      trees = store.schema().indexes();
    }
    assertThat(trees).hasSize(3);
    try (Connection connection = old.connect(url)) {
      for (H2Schema.Index tree : trees) {
        assertThat(surveys.get(tree.name()).leavesByEntries())
            .isEqualTo(OldH2.leaves(connection, tree.map()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.4.200", "2.1.214", "2.2.224"})
  void aFileThatWasNotClosedIsReadWithItsOpenTransaction(String version) throws Exception {
    OldH2 old = OldH2.of(version);
    Path live = folder.resolve("live");
    try (Connection connection = old.connect("jdbc:h2:" + live + ";RETENTION_TIME=0")) {
      OldH2.execute(connection, SCATTERED);
      OldH2.execute(
          connection,
          "UPDATE t SET k = k + 1; CHECKPOINT; UPDATE t SET k = k + 1; CHECKPOINT",
          "SET WRITE_DELAY 60000; SET AUTOCOMMIT OFF",
          "INSERT INTO t SELECT x, x FROM SYSTEM_RANGE(1001, 1100)",
          "DELETE FROM t WHERE id < 100",
          "CHECKPOINT");
      Files.copy(Path.of(live + ".mv.db"), file());
    }

    assertThat(inspect(url()).values()).extracting(Survey::entries).containsOnly(1100L);
    assertThat(explain("T_K").notes()).anyMatch(note -> note.contains("have not ended"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.4.200", "2.1.214"})
  void compactionLeavesTheForecastSize(String version) throws Exception {
    OldH2 old = OldH2.of(version);
    old.execute(url(), SCATTERED);
    old.execute(url(), "INSERT INTO t SELECT x, x FROM SYSTEM_RANGE(1001, 12000)");
    Survey survey = inspect(url()).get("T_K");

    old.execute(url(), "SHUTDOWN COMPACT");

    // Two blocks of a file of about 50.
    assertThat(Files.size(file()))
        .isCloseTo(survey.fileBytes() - survey.fileReclaimableBytes(), withinPercentage(4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.4.200", "2.1.214"})
  void thePrintedRebuildRunsOnTheOldVersionAndGivesTheForecast(String version) throws Exception {
    OldH2 old = OldH2.of(version);
    old.execute(
        url(),
        "CREATE TABLE \"tä\" (id INT PRIMARY KEY, k INT, s VARCHAR(9))",
        "CREATE INDEX \"it's ü\" ON \"tä\" COMMENT 'é' (k DESC, s)",
        "INSERT INTO \"tä\" SELECT x, MOD(x * 7919, 10007), x FROM SYSTEM_RANGE(1, 4000)",
        "DELETE FROM \"tä\" WHERE MOD(id, 4) > 0");
    Report report = explain("it's ü");
    Result rebuild = row(report, "rebuild");

    old.execute(url(), rebuild.get(IndexColumns.SQL));

    Map<String, Survey> after = inspect(url());
    assertThat(after).hasSize(2);
    assertThat((double) after.get("it's ü").leaves()).isEqualTo(rebuild.get(Columns.LEAVES));
    assertThat(after.get("it's ü").indexBytes())
        .isCloseTo(rebuild.get(IndexColumns.INDEX_BYTES), withinPercentage(2));
    assertThat(rebuild.get(IndexColumns.SQL)).contains("DESC NULLS LAST");
    assertThat(report.notes()).anyMatch(note -> note.contains("only approximate"));
  }

  /** A row counts as about 4.3 KiB, so 15 fill a 256th of 16 MiB, and 3 that of 4 MiB. */
  @ParameterizedTest
  @CsvSource({"1.4.200,''", "1.4.200,;CACHE_SIZE=5000", "2.1.214,''", "2.1.214,;CACHE_SIZE=5000"})
  void wideRowsSplitAtA256thOfTheCache(String version, String settings) throws Exception {
    OldH2.of(version)
        .execute(
            url() + settings,
            "CREATE TABLE t (v VARCHAR)",
            "INSERT INTO t SELECT SPACE(2000) FROM SYSTEM_RANGE(1, 400)");

    Survey rows = inspect(url()).get("T");

    assertThat(rows.leaves()).isEqualTo(settings.isEmpty() ? 400 / 8 : 400 / 2);
    assertThat(rows.fill()).isBetween(0.48, 0.58);
  }

  @ParameterizedTest
  @CsvSource({"'',app.mv.db,H2 1.4.197", ";MV_STORE=FALSE,app.h2.db,PageStore file of H2 1.3"})
  void anOlderFileIsRefusedWithItsVersionAndAWayThatWorks(
      String settings, String name, String version) throws Exception {
    OldH2 old = OldH2.of("1.4.197");
    old.execute(url() + settings, SCATTERED);

    String located = Catalog.standard().locate(folder.resolve(name).toString()).toString();
    for (String address : List.of(url(), located)) {
      assertThatThrownBy(() -> inspect(address))
          .hasMessageContainingAll(version, "SCRIPT TO 'dump.sql'", "FROM 'dump.sql' FROM_1X");
    }

    String dump = "'" + folder.resolve("dump.sql") + "'";
    old.execute(url() + settings, "SCRIPT TO " + dump);
    H2Files.execute(url() + "-new", "RUNSCRIPT FROM " + dump + " FROM_1X");
    assertThat(inspect(url() + "-new").get("T_K").entries()).isEqualTo(1000);
  }

  @Test
  void aFormatOfTheFutureIsRefusedWithTheBundledVersion() throws Exception {
    StringBuilder header = new StringBuilder("H:2,blockSize:1000,format:4");
    byte[] fields = header.toString().getBytes(ISO_8859_1);
    DataUtils.appendMap(header, "fletcher", DataUtils.getFletcher32(fields, 0, fields.length));
    Files.write(file(), Arrays.copyOf((header + "\n").getBytes(ISO_8859_1), 8192));

    assertThatThrownBy(() -> inspect(url()))
        .hasMessageContainingAll("H2 " + Constants.VERSION, "a later H2", "RUNSCRIPT");
  }
}
