package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.reports.internal.saved.JsonReport;

class DesignTableTest {
  private static final Result SERIAL = Rows.typed("serial", "bigint", 250);
  private static final Result RANDOM = Rows.typed("uuid4", "uuid", 1000);
  private static final Result TIMED = Rows.typed("uuid7", "uuid", 500);

  private static String prose(Result... rows) throws IOException {
    return Rows.print(Format.TABLE, rows).replaceAll("\\s+", " ");
  }

  @Test
  void designsShareOneTableAndTheSmallestIsNamed() throws IOException {
    assertThat(prose(RANDOM, SERIAL, TIMED))
        .contains(
            "sqlite: measured",
            "workload key leaves simulated leaves fill size bytes/row",
            "uuid4 uuid 1,000 1,000 87.50% 3.9 MiB 41.0",
            "In sqlite, serial is smallest, at 10.2 bytes a row: 50.0% less than uuid7 and 75.0%"
                + " less than uuid4.")
        .containsOnlyOnce("The entries differ in size.");
  }

  @Test
  void aTieHasNoSingleWinner() throws IOException {
    Result alike = Rows.typed("ulid", "uuid", 500);
    assertThat(prose(TIMED, alike)).contains("the designs are of one size, at 20.5 bytes a row.");
    assertThat(prose(TIMED, alike, RANDOM))
        .contains("uuid7 and ulid are smallest", ": 50.0% less than uuid4.");
  }

  @Test
  void designsAreOnlyComparedInOneEngineAtOneBatch() throws IOException {
    Result narrow = Rows.typed("batched", "int", 100);
    Result wide = Rows.typed("batched", "text", 200);
    assertThat(
            prose(
                narrow,
                wide,
                narrow.with(Columns.BATCH, "8"),
                Rows.typed("batched", "text", 80).with(Columns.BATCH, "8")))
        .contains(
            "at batch 1, int is smallest: 50.0% less", "at batch 8, text is smallest: 20.0% less");
    assertThat(prose(narrow, wide.with(Columns.ENGINE, "h2"))).doesNotContain("smallest");
  }

  @Test
  void aTwinAloneIsNeverCalledMeasured() throws IOException {
    Result[] twins =
        Stream.of(SERIAL, RANDOM)
            .map(row -> row.with(Columns.ENGINE, "sim").with(Columns.SOURCE, Columns.SIMULATED))
            .toArray(Result[]::new);
    assertThat(prose(twins))
        .contains("simulated leaves", "In the simulator's sqlite, serial")
        .doesNotContain("measured");
    assertThat(prose(twins[0])).contains("simulated size").doesNotContain("measured");
    assertThat(layers(twins)).containsEntry("Bytes of index for each row", List.of("simulated"));
  }

  @Test
  void longKeysStandUnderTheTableInFull() throws IOException {
    String stem = "varchar(200),timestamptz desc,binary(16),varchar(100),";
    String table =
        Rows.print(
            Format.TABLE,
            Rows.typed("orders.csv", stem + "int", 100),
            Rows.typed("orders.csv", stem + "int desc", 200));
    assertThat(table.lines()).allMatch(line -> line.length() <= 100);
    assertThat(table.replace('\n', ' ')).contains("#2 is orders.csv as " + stem + "int desc");
  }

  @Test
  void aTwinThatIsAsFullButHasOtherLeavesDisagrees() throws IOException {
    assertThat(prose(SERIAL, RANDOM.with(Columns.SIMULATED_LEAVES, 1100.0)))
        .contains("disagree for uuid4, by up to 10.00% of the leaves")
        .doesNotContain("exactly as many");
    assertThat(prose(RANDOM.with(Columns.SIMULATED_LEAVES, 1005.0)))
        .contains("is within 0.50% of sqlite's");
  }

  @Test
  void aMissingTheoryIsExplainedForTheDesignsThatLackItAndNotForRanks() throws IOException {
    Result solved = SERIAL.with(Columns.WHY_NO_THEORY, null).with(Columns.EXPECTED_FILL, 0.87);
    assertThat(prose(solved, RANDOM))
        .contains("no expected fill for uuid4 as uuid. The entries differ");
    Result ranks = Rows.measured(8, 0.7, 0.7);
    assertThat(
            prose(
                ranks
                    .with(Columns.KEY, Columns.RANK_KEY)
                    .with(Columns.INDEX_KIND, "primary")
                    .with(Columns.ROW_BYTES, 200L)
                    .with(Columns.INDEX_BYTES, 4096.0)
                    .with(Columns.BYTES_PER_ROW, 9.0)
                    .with(Columns.WHY_NO_THEORY, "No.")))
        .isEqualTo(prose(ranks));
  }

  @Test
  void everyPartOfADesignMakesASeriesWithANameOfItsOwn() {
    List<Result> rows =
        List.of(
            RANDOM,
            RANDOM.with(Columns.KEY, "text"),
            RANDOM.with(Columns.INDEX_KIND, "secondary"),
            RANDOM.with(Columns.ROW_BYTES, 200L));
    assertThat(Series.names(Series.of(rows))).hasSize(4).doesNotHaveDuplicates();
    assertThat(Series.names(Series.of(rows.subList(0, 3))))
        .containsExactly("uuid", "text", "uuid (secondary)");
  }

  @Test
  void growthKeepsDesignsApart() throws IOException {
    Result grown =
        RANDOM.with(Columns.GROWTH, List.of(new Checkpoint(100_000, 0.875, 0.875, null)));
    StringWriter out = new StringWriter();
    Format.TABLE.writeGrowth(
        new Report(Map.of(), List.of(grown, grown.with(Columns.KEY, "text")), List.of()), out);
    assertThat(out.toString()).contains("primary key uuid\n", "primary key text\n");
  }

  @Test
  void thePageSetsMeasuredBesideSimulatedAndHasAHistogramWithoutACapacity() throws IOException {
    assertThat(layers(SERIAL, RANDOM))
        .containsEntry("Bytes of index for each row", List.of("measured", "simulated twin"))
        .containsEntry("Leaf fill", List.of("measured", "simulated twin"))
        .containsEntry("Leaves by fill", List.of("measured"));
    assertThat(Rows.print(Format.HTML, SERIAL, RANDOM))
        .containsPattern("<h1>In sqlite, serial is smallest");
    assertThat(Rows.print(Format.SVG, SERIAL, RANDOM)).contains("uuid4 as uuid: measured");
    assertThat(layers(Rows.measured(1, 0.7, 0.7).with(Columns.BYTES_PER_ROW, 9.0)))
        .doesNotContainKey("Bytes of index for each row");
  }

  /** Returns the names of the layers of the page's charts, by title. */
  private static Map<String, List<String>> layers(Result... rows) throws IOException {
    String data =
        Rows.print(Format.HTML, rows)
            .lines()
            .filter(line -> line.startsWith("{\"kind\""))
            .findFirst()
            .orElseThrow();
    Map<String, List<String>> layers = new HashMap<>();
    for (JsonNode look : JsonReport.MAPPER.readTree(data).get("looks")) {
      layers.put(look.get("title").asText(), look.get("layers").findValuesAsText("name"));
    }
    return layers;
  }
}
