package org.leafbench.explain.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafbench.cli.Cli;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Server;

class InnoDbPlanTest {
  private static final Server SERVER = Server.MARIADB;

  private final String schema = ScratchTable.uniqueName();
  private String url;

  @BeforeEach
  void create() throws SQLException {
    url = SERVER.url().replace("/leafbench?", "/" + schema + "?");
    SERVER.execute("CREATE DATABASE " + schema);
  }

  @AfterEach
  void drop() throws SQLException {
    if (url != null) {
      SERVER.execute("DROP DATABASE " + schema);
    }
  }

  private void run(String... statements) throws SQLException {
    SERVER.execute(
        Stream.concat(Stream.of("USE " + schema), Stream.of(statements)).toArray(String[]::new));
  }

  private long sum(String column) throws IOException {
    String rows = Cli.run("inspect", url, "--exact", "--format", "json").out();
    return new ObjectMapper()
        .readTree(rows).findValues(column).stream().mapToLong(JsonNode::asLong).sum();
  }

  @Test
  void aFilesRoomToGrowIsNoIndexsGain() throws Exception {
    run(
        "CREATE TABLE other (id INT PRIMARY KEY)",
        "CREATE TABLE ord (id INT AUTO_INCREMENT PRIMARY KEY, a INT NOT NULL, b INT NOT NULL, KEY"
            + " ord_a (a, b))",
        "INSERT INTO ord (a, b) VALUES (0, 0)",
        "INSERT INTO ord (a, b) SELECT CRC32(seq) % 30000, seq FROM seq_1_to_50000",
        "ANALYZE TABLE ord");
    Planned plan = Planned.of(url);

    assertThat(Cli.run("inspect", url).out())
        .containsPattern("1.0 MiB +1\\d\\d KiB .* ord_a on ord")
        .doesNotContain("ALTER TABLE");
    assertThat(plan.steps()).isEmpty();
    assertThat(plan.entry("left_alone", "table ord").get("text").asText()).contains("room to grow");
  }

  @Test
  void aSharedTablespaceIsNamedAndNotRebuilt() throws Exception {
    run("SET GLOBAL innodb_file_per_table = OFF");
    try {
      run("CREATE TABLE checks (id INT PRIMARY KEY, output VARCHAR(400), KEY (output))");
    } finally {
      run("SET GLOBAL innodb_file_per_table = ON");
    }
    run(
        "INSERT INTO checks VALUES (0, '')",
        "INSERT INTO checks SELECT seq, REPEAT(MD5(seq), 8) FROM seq_1_to_3000",
        "ANALYZE TABLE checks");
    Planned plan = Planned.of(url, "--min-gain", "100KiB");

    assertThat(plan.steps()).isEmpty();
    assertThat(plan.paragraphs("obstacles"))
        .contains("More space lies outside", "system tablespace");
    assertThat(plan.entry("left_alone", "table checks").get("text").asText())
        .contains("no file of its own");
  }

  @Test
  void aShorterPrimaryKeyIsPricedForTheWholeTable() throws Exception {
    run(
        "CREATE TABLE orders (id CHAR(36) PRIMARY KEY, customer INT NOT NULL, created DATETIME NOT"
            + " NULL, KEY orders_customer (customer), KEY orders_created (created)) CHARSET"
            + " utf8mb4",
        "CREATE TABLE line (order_id CHAR(36), CONSTRAINT of_order FOREIGN KEY (order_id)"
            + " REFERENCES orders (id)) CHARSET utf8mb4",
        "INSERT INTO orders SELECT CONCAT_WS('-', LEFT(h, 8), MID(h, 9, 4), CONCAT('4', MID(h, 14,"
            + " 3)), CONCAT('a', MID(h, 18, 3)), RIGHT(h, 12)), CRC32(seq) % 5000, '2025-01-01' +"
            + " INTERVAL seq SECOND FROM (SELECT seq, MD5(seq) h FROM seq_1_to_30000) s ORDER BY"
            + " seq",
        "ANALYZE TABLE orders");
    JsonNode change = Planned.of(url).entry("redesigns", "PRIMARY on orders");

    assertThat(change.get("text").asText())
        .contains(
            "as 16 bytes",
            "orders_created and orders_customer",
            "the foreign key of_order on line (order_id)");
    assertThat(
            Planned.of(url, "--index", "orders_created").report().at("/results/0/advice").asText())
        .contains("carries the table's primary key");
    run("DROP TABLE line", "ALTER TABLE orders FORCE");
    long rebuilt = sum("index_bytes");
    run(
        "ALTER TABLE orders MODIFY id VARBINARY(36)",
        "UPDATE orders SET id = UNHEX(REPLACE(id, '-', ''))",
        "ALTER TABLE orders MODIFY id BINARY(16)",
        "ALTER TABLE orders FORCE");
    assertThat(change.get("bytes").asLong())
        .isCloseTo(rebuilt - sum("index_bytes"), withinPercentage(10));
  }

  @Test
  void aClosedPartitionNeedsNoRoomToGrow() throws Exception {
    run(
        "CREATE TABLE log (id INT, at DATE, body VARCHAR(900), PRIMARY KEY (id, at)) PARTITION BY"
            + " RANGE COLUMNS (at) (PARTITION old VALUES LESS THAN ('2020-01-01'), PARTITION new"
            + " VALUES LESS THAN (MAXVALUE))",
        "INSERT INTO log SELECT seq, '2019-06-01', REPEAT('x', 900) FROM seq_1_to_5000",
        "UPDATE log SET body = ''",
        "INSERT INTO log SELECT seq, CURRENT_DATE, '' FROM seq_5001_to_6000",
        "ANALYZE TABLE log");

    JsonNode step = Planned.of(url).entry("steps", "table log");
    assertThat(step.get("reason").asText()).contains("in closed partitions");
    assertThat(step.get("lasting_gain_bytes").asLong()).isGreaterThan(5000 * 900);
  }

  @Test
  void aTablesIndexesAreJudgedTogetherAndRebuiltOnce() throws Exception {
    run(
        "CREATE TABLE notes (id INT PRIMARY KEY, a INT, body VARCHAR(900), KEY notes_a (a))",
        "INSERT INTO notes SELECT seq, CRC32(seq) % 1000, REPEAT('x', 900) FROM seq_1_to_14000",
        "UPDATE notes SET body = ''",
        "ANALYZE TABLE notes");
    Planned plan = Planned.of(url, "--traffic", "static");
    long before = sum("file_bytes") / 2;
    run(plan.statements().toArray(String[]::new));

    assertThat(plan.subjects("steps")).containsExactly("table notes");
    assertThat(plan.statements()).hasSize(1);
    assertThat(before - sum("file_bytes") / 2).isCloseTo(plan.promised(), withinPercentage(5));
  }
}
