package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.leafbench.reports.internal.rows.ComparisonColumns;
import org.leafbench.reports.internal.text.ComparisonTable;

class ComparisonTest {
  private static Report run(String version, Result... cells) {
    return new Report(Map.of("engine_h2", version), List.of(cells), List.of());
  }

  @Test
  void anUpgradeThatChangesTheCapacityStillPairsItsCells() {
    Report change =
        Comparison.of(
            run(
                "H2 1",
                Rows.measured(1, 0.70, 0.7),
                Rows.measured(8, 0.5, 0.5),
                Rows.measured(9, 0.6, 0.6)),
            run(
                "H2 2",
                Rows.measured(8, 0.625, 0.6).with(Columns.CAPACITY, 64L),
                Rows.measured(1, 0.70, 0.7).with(Columns.CAPACITY, 64L)));

    assertThat(change.results())
        .map(row -> row.find(ComparisonColumns.FILL_CHANGE))
        .containsExactly(0.0, 0.125, null);
    assertThat(change.results().get(1).get(ComparisonColumns.CHANGE_STDERR))
        .isCloseTo(0.001 * Math.sqrt(2), within(1e-12));
    assertThat(String.join(" ", ComparisonTable.findings(change)))
        .contains(
            "batch 8: from 50.00% measured to 62.50% measured",
            "1 row is in only one", "from H2 1 to H2 2");
  }

  @Test
  void cellsThatCouldPairInTwoWaysAreNotGuessedAt() {
    Result cell = Rows.measured(1, 0.7, 0.7);

    assertThatThrownBy(
            () ->
                Comparison.of(
                    run("H2 1", cell),
                    run("H2 1", cell.with(Columns.ENGINE, "a"), cell.with(Columns.ENGINE, "b"))))
        .hasMessageContaining("No cell of the one run matches");
  }

  @Test
  void aDesignPairsWithItselfWhateverTheOrder() {
    Result narrow = Rows.typed("uuid4", "uuid", 500);
    Result wide = Rows.typed("uuid4", "text", 1000);
    Report change =
        Comparison.of(
            run("1", narrow, wide),
            run("1", wide.with(Columns.ENGINE, "h2"), narrow.with(Columns.ENGINE, "h2")));
    assertThat(change.results())
        .map(row -> row.get(ComparisonColumns.AFTER.key()))
        .containsExactly("uuid", "text");
  }

  @Test
  void aChangeOfKeyIsToldInBytes() throws IOException {
    Report change =
        Comparison.of(
            run("1", Rows.typed("uuid4", "text", 1000)),
            run("1", Rows.typed("uuid4", "uuid", 500)));
    assertThat(Rows.print(Format.TABLE, change).replace('\n', ' '))
        .contains(
            "with primary key text (measured) -> sqlite with primary key uuid",
            "from 41.0 bytes a row measured to 20.5 bytes a row measured");
  }

  @Test
  void formatOneMatchesTodaysRanksAndNotAnotherKey() throws IOException {
    Report old = SavedResults.read(Path.of("src/test/resources/format-1/run.json"));
    List<Result> today = new ArrayList<>();
    for (Result cell : old.results()) {
      Result designed = cell.with(Columns.INDEX_KIND, "primary").with(Columns.ROW_BYTES, 200L);
      today.add(designed.with(Columns.KEY, "bigint").with(Columns.FILL, 0.01));
      today.add(designed.with(Columns.KEY, Columns.RANK_KEY));
    }
    assertThat(Comparison.of(old, old.with(today)).results())
        .filteredOn(row -> row.has(ComparisonColumns.FILL_CHANGE))
        .hasSameSizeAs(old.results())
        .allMatch(row -> row.get(ComparisonColumns.FILL_CHANGE) == 0);
  }
}
