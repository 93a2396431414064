package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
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
  void aRateHasItsErrorInPercentAndSaysWhenCoresWereShared() throws IOException {
    Result row =
        Rows.measured(8, 0.7, 0.7)
            .with(Columns.KEYS_PER_SECOND, 200_000.0)
            .with(Columns.KEYS_PER_SECOND_STDERR, 8_000.0);
    assertThat(Rows.print(Format.TABLE, row.with(Columns.SHARED_CORES, false)))
        .containsPattern("200k +4%\n")
        .doesNotContain("--threads");
    assertThat(Rows.print(Format.TABLE, row.with(Columns.SHARED_CORES, true)))
        .containsOnlyOnce("--threads 1");
  }

  @Test
  void aSchemaIsNamedOnlyWhereTheIndexesHaveSeveral() throws IOException {
    assertThat(indexTable("shop", "shop")).contains("by_day on orders").doesNotContain("shop");
    assertThat(indexTable("shop", "old")).contains("by_day on shop.orders", "by_day on old.orders");
  }

  private static String indexTable(String... schemas) throws IOException {
    Result index =
        Result.EMPTY
            .with(IndexColumns.TABLE, "orders")
            .with(IndexColumns.INDEX, "by_day")
            .with(Columns.LEAVES, 1.0)
            .with(IndexColumns.LEAF_BYTES, 8192L);
    List<Result> rows =
        Stream.of(schemas).map(schema -> index.with(IndexColumns.SCHEMA, schema)).toList();
    return Rows.print(
        Format.TABLE, new Report(Report.Kind.INSPECT, Map.of(), rows, List.of(), List.of()));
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
