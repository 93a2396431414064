package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.leafbench.cli.InspectFilesTest.index;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Server;

class InspectIT {
  @TempDir Path folder;

  @Test
  void postgresAgreesWithPgstatindexAndReindex() throws Exception {
    Server server = Server.POSTGRES;
    server.execute(
        "CREATE SCHEMA \"Läger\"", "CREATE USER watcher PASSWORD '" + Server.password() + "'");
    try {
      server.execute(
          "CREATE TABLE \"Läger\".\"It'ems\" (id bigint PRIMARY KEY, a text, b int)",
          "CREATE INDEX \"by.A\" ON \"Läger\".\"It'ems\" (a, b)",
          "CREATE INDEX hashed ON \"Läger\".\"It'ems\" USING hash (b)",
          "INSERT INTO \"Läger\".\"It'ems\" SELECT i, left(md5(i::text), 8 + i % 20), i FROM"
              + " generate_series(1, 60000) i",
          "CREATE TABLE \"Läger\".empty (id int PRIMARY KEY)");
      Cli cli = Cli.run("inspect", "--url", server.url(), "--format", "json");
      assertThat(cli.err()).contains("a hash index");
      JsonNode worst = firstInSchema(cli);
      String leaves = "SELECT leaf_pages FROM pgstatindex('\"Läger\".\"by.A\"')";
      assertThat(worst.get("leaves").asLong()).isEqualTo(server.number(leaves));
      assertThat(worst.get("entries").asLong()).isEqualTo(60_000);
      assertThat(worst.get("shape").asText()).isEqualTo("spread");
      assertThat(index(cli.results(), "It'ems_pkey").get("shape").asText()).isEqualTo("packed");
      assertThat(index(cli.results(), "empty_pkey").get("fill").isNull()).isTrue();

      String[] watcher = {
        "inspect",
        "--url",
        server.url().replace("user=leafbench", "user=watcher"),
        "--format",
        "json"
      };
      assertThat(Cli.run(watcher).err()).contains("GRANT pg_stat_scan_tables TO watcher;");
      server.execute("GRANT pg_stat_scan_tables TO watcher");
      JsonNode totals = firstInSchema(Cli.run(watcher));
      assertThat(totals.get("fill").asDouble())
          .isCloseTo(worst.get("fill").asDouble(), within(1e-4));
      assertThat(totals.get("histogram").isNull()).isTrue();

      server.execute("REINDEX INDEX \"Läger\".\"by.A\"");
      long freed = worst.get("leaves").asLong() - server.number(leaves);
      assertThat(worst.get("reclaimable_bytes").asLong() / 8192)
          .isCloseTo(freed, within(freed / 20));
    } finally {
      server.execute("DROP SCHEMA \"Läger\" CASCADE", "DROP USER watcher");
    }
  }

  @Test
  void mariaDbAgreesWithItsOwnStatistics() throws Exception {
    Server server = Server.MARIADB;
    try {
      server.execute(
          "CREATE TABLE `Grö``ße` (id BIGINT PRIMARY KEY, a VARCHAR(40), b INT, KEY `by A` (a, b),"
              + " KEY byB (b))",
          "INSERT INTO `Grö``ße` SELECT seq, LEFT(MD5(seq), 8 + seq % 30), CRC32(seq) >> 2 FROM"
              + " seq_1_to_150000",
          "ANALYZE TABLE `Grö``ße`",
          "CREATE TABLE keyless (a TEXT, FULLTEXT words (a))",
          "CREATE TABLE parted (id INT PRIMARY KEY) PARTITION BY HASH (id) PARTITIONS 2",
          "INSERT INTO parted SELECT seq FROM seq_1_to_9000",
          "CREATE TABLE other (id INT PRIMARY KEY) ENGINE=MyISAM");
      Cli cli = Cli.run("inspect", "--url", server.url(), "--format", "json");
      assertThat(cli.err()).contains("a FULLTEXT index", "engine MyISAM");
      for (String name : List.of("PRIMARY", "by A", "byB")) {
        assertThat(index(cli.results(), name).get("leaves").asLong())
            .as(name)
            .isEqualTo(
                server.number(
                    "SELECT stat_value FROM mysql.innodb_index_stats WHERE stat_name ="
                        + " 'n_leaf_pages' AND table_name LIKE 'Gr%' AND index_name = '"
                        + name
                        + "'"));
      }
      assertThat(index(cli.results(), "PRIMARY").get("fill").asDouble())
          .isCloseTo(15 / 16.0, within(0.005));
      assertThat(index(cli.results(), "byB").get("entries").asLong()).isEqualTo(150_000);
      assertThat(index(cli.results(), "PRIMARY#p1").get("entries").asLong()).isEqualTo(4500);
      assertThat(index(cli.results(), "GEN_CLUST_INDEX").get("entries").asLong()).isZero();
    } finally {
      server.execute("DROP TABLE IF EXISTS `Grö``ße`, keyless, parted, other");
    }
  }

  @ParameterizedTest
  @EnumSource(Server.class)
  void theExporterOutlastsARestartAndDropsTheSeriesOfDroppedIndexes(Server server)
      throws Exception {
    server.execute(
        "CREATE TABLE watched (id INT PRIMARY KEY, a INT)", "CREATE INDEX doomed ON watched (a)");
    int port = Launched.freePort();
    try (Relay relay = new Relay(server.url());
        Launched watch =
            Launched.leafbench(
                folder, "inspect", "--url", relay.url(), "--watch", "1s", "--serve", "" + port)) {
      Launched.await("the index", () -> Prometheus.scrape(port).contains("index=\"doomed\""));
      relay.die();
      Launched.await(
          "the outage", () -> Prometheus.scrape(port).contains("leafbench_inspect_up 0"));
      relay.restart();
      Launched.await(
          "the restart", () -> Prometheus.scrape(port).contains("leafbench_inspect_up 1"));
      assertThat(Prometheus.scrape(port)).contains("index=\"doomed\"");
      server.execute("DROP INDEX doomed" + (server == Server.POSTGRES ? "" : " ON watched"));
      Launched.await("the series to go", () -> !Prometheus.scrape(port).contains("doomed"));
      assertThat(Prometheus.scrape(port)).contains("table=\"watched\"");
      assertThat(watch.err()).contains("Will try again");
    } finally {
      server.execute("DROP TABLE watched");
    }
  }

  /** The server may hold other tables, which are no part of the test. */
  private static JsonNode firstInSchema(Cli cli) throws IOException {
    return cli.results()
        .valueStream()
        .filter(row -> row.get("schema").asText().equals("Läger"))
        .findFirst()
        .orElseThrow();
  }
}
