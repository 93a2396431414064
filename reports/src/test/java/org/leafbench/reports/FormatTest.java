package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class FormatTest {
  @Test
  void numbersIgnoreTheDefaultLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Result row = Rows.measured(8, 0.5, 0.625);
      assertThat(Rows.print(Format.CSV, row))
          .contains("h2,even,batched,48,8,200000,10,8333.333333,0.500000000000,,,");
      assertThat(Rows.print(Format.JSON, row))
          .contains("\"fill\" : 0.500000000000", "\"batch\" : 8,", "\"fill_min\" : null");
      assertThat(Rows.print(Format.TABLE, row)).contains("8,333", "62.50%");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void textThatLooksLikeAFormulaStaysText() throws IOException {
    assertThat(
            Rows.print(Format.CSV, Rows.measured(8, 0.5, 0.5).with(Columns.WORKLOAD, "=SUM(1,2)")))
        .contains(",\"'=SUM(1,2)\",");
  }

  @Test
  void aSimulatedFillIsNotHeadedMeasured() throws IOException {
    assertThat(
            Rows.print(
                Format.TABLE, Rows.measured(8, 0.7, 0.7).with(Columns.SOURCE, Columns.SIMULATED)))
        .contains("simulated")
        .doesNotContain("measured");
  }
}
