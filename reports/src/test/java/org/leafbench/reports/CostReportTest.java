package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CostReportTest {
  /** Returns 100,000 keys whose twin writes as they do and reads 10% more. */
  private static Result costed(
      String workload, double leaves, double log, long cache, double reads) {
    return Rows.typed(workload, "uuid", leaves)
        .with(Columns.CHECKPOINT_KEYS, 10_000L)
        .with(Columns.CACHE, Long.toString(cache))
        .with(Columns.CACHE_PAGES, cache)
        .with(Columns.PAGE_WRITES, log / 4000)
        .with(Columns.LOG_BYTES, log)
        .with(Columns.PAGE_READS, reads)
        .with(Columns.SIMULATED_PAGE_WRITES, log / 4000)
        .with(Columns.SIMULATED_LOG_BYTES, log)
        .with(Columns.SIMULATED_PAGE_READS, 1.1 * reads);
  }

  private static Result random(long cache, double reads) {
    return costed("uuid4", 600, 40e6, cache, reads);
  }

  private static Result batch(Result row, int batch, double fill) {
    return row.with(Columns.BATCH, Integer.toString(batch))
        .with(Columns.MEAN_BATCH, (double) batch)
        .with(Columns.FILL, fill);
  }

  private static Report report(Result... rows) {
    return new Report(Map.of(), List.of(rows), List.of());
  }

  /** Returns the table with each run of spaces and line ends as one space. */
  private static String table(Report report) throws IOException {
    return Rows.print(Format.TABLE, report).replaceAll("\\s+", " ");
  }

  @Test
  void aSweepOfCachesShowsTheFillAndTheWritesOnceAndTheReadsForEachCache() throws IOException {
    assertThat(table(report(random(100, 50_000), random(300, 20_000))))
        .containsOnlyOnce("1 600 87.50% 87.50%")
        .containsOnlyOnce(
            "batch measured simulated measured log simulated log 1 0.1000 0.1000 400.0 400.0 Pages"
                + " read")
        .contains("batch cache measured simulated 1 100 0.5000 0.5500 1 300 0.2000 0.2200")
        .contains(
            "The twin equals sqlite in pages written and log bytes, and differs from it by up to"
                + " 10.0% in pages read");
  }

  @Test
  void writesThatDependOnTheCacheAreShownForEach() throws IOException {
    assertThat(table(report(random(100, 0), costed("uuid4", 600, 20e6, 300, 0))))
        .contains("1 100 0.1000 0.1000 400.0 400.0 1 300 0.0500 0.0500 200.0 200.0");
  }

  @Test
  void aTwinsFigureNeverStandsInForOneThatTheEngineCouldNotCount() throws IOException {
    String why = "It counts no reads.";
    Result row = random(100, 50_000).with(Columns.PAGE_READS, null).with(Columns.COST_NOTE, why);
    SimpleMeterRegistry registry = new SimpleMeterRegistry();
    new RunMetrics(registry, 1).cellDone(row);

    assertThat(table(report(row, batch(row, 8, 0.5))))
        .contains("batch cache simulated 1 100 0.5500")
        .containsOnlyOnce(why);
    assertThat(registry.get("leafbench.page.reads.per.key").gauges())
        .extracting(gauge -> gauge.getId().getTag("source"))
        .containsExactly("simulated");
    assertThat(
            registry
                .get("leafbench.log.bytes.per.key")
                .tags("source", "measured", "cache", "100")
                .gauge()
                .value())
        .isEqualTo(400);
  }

  @Test
  void theFullestBatchIsCalledDearOnlyIfAnotherSavesTwoPercent() throws IOException {
    Result fullest = random(100, 0);

    assertThat(table(report(fullest, batch(costed("uuid4", 700, 39e6, 100, 0), 8, 0.6))))
        .contains(
            "Batch 1 fills best, but batch 8 costs least, with 390.0 log bytes a key against"
                + " 400.0.");
    assertThat(table(report(fullest, batch(costed("uuid4", 700, 39.5e6, 100, 0), 8, 0.6))))
        .contains("Batch 1 fills best, and no other costs much less.");
  }

  @Test
  void theoryBesideAnEngineIsSaidToCountLeavesOnly() throws IOException {
    assertThat(table(report(random(100, 0).with(Columns.EXPECTED_PAGE_WRITES, 9700.0))))
        .contains("Theory differs from sqlite by up to 3.0% in pages written.")
        .contains("leaves only, under an LRU cache. An engine and its twin count inner pages too");
  }

  @Test
  void aWideGapIsGivenAsBothFigures() throws IOException {
    assertThat(table(report(random(100, 0).with(Columns.EXPECTED_PAGE_READS, 500.0))))
        .contains("Theory is far from sqlite in pages read (0.0050 against 0.0000).");
  }

  @Test
  void aGapOfAFewPagesIsNeitherWideNorEqual() throws IOException {
    Result few = random(900, 0).with(Columns.EXPECTED_PAGE_READS, 8.0);
    Result many = random(100, 50_000).with(Columns.EXPECTED_PAGE_READS, 51_000.0);

    assertThat(table(report(many, few)))
        .contains("Theory differs from sqlite by up to 2.0% in pages read.");
    assertThat(table(report(few))).doesNotContain("Theory equals", "Theory is far");
  }

  @Test
  void designsGainTheirLogAndReadsAndTheSmallestNeedNotBeTheCheapest() throws IOException {
    assertThat(table(report(random(100, 50_000), costed("uuid7", 700, 4e6, 100, 0))))
        .contains("bytes/row log/key reads/key", "24.6 400.0 0.5000", "28.7 40.0 0.0000")
        .contains(
            "The smallest is uuid4, but uuid7 costs least, with 40.0 log bytes a key against"
                + " 400.0");
  }

  @Test
  void aComparisonOfSweepsPairsCellsOnlyAtTheirOwnCache() throws IOException {
    Report before = report(random(100, 50_000), random(300, 20_000));

    assertThat(table(Comparison.of(before, report(random(500, 9000), random(100, 40_000)))))
        .contains("batch before after 1 0.5000 0.4000", "2 rows are in only one of the two.");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Comparison.of(before, report(random(500, 9000))))
        .withMessageContaining("the same --cache");
  }

  @Test
  void twoRunsOfOneCacheEachAreComparedUnderBothNames() throws IOException {
    assertThat(table(Comparison.of(report(random(100, 50_000)), report(random(300, 20_000)))))
        .containsPattern("cache 100 \\(measured\\) -> .* cache 300 \\(measured\\)")
        .contains("1 0.5000 0.2000");
  }

  @Test
  void theChartInAFileIsOfWhateverWasSwept() throws IOException {
    Result row = random(100, 50_000);

    assertThat(Rows.print(Format.SVG, row, random(300, 0)))
        .contains("against the cache", "pages in the cache");
    assertThat(Rows.print(Format.SVG, row, batch(random(100, 0), 8, 0.6)))
        .contains("Pages written for each key", "batch length", "simulated twin")
        .doesNotContain("NaN");
  }
}
