package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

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
}
