package org.leafbench.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.reports.internal.saved.JsonReport;

/** The files under format-1 are as a release saved them. They must never be edited. */
class SavedResultsTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"run", "advise", "inspect", "compare"})
  void formatOneOpensWholeAndShowsInEveryForm(String kind) throws IOException {
    Path file = FORMAT_1.resolve(kind + ".json");
    Report report = SavedResults.read(file);
    JsonNode saved = JsonReport.MAPPER.readTree(file.toFile());
    JsonNode again = JsonReport.MAPPER.readTree(Rows.print(Format.JSON, report));

    for (String field : List.of("kind", "environment", "notes", "failures")) {
      assertThat(again.get(field)).isEqualTo(saved.get(field));
    }
    assertThat(report.results()).isNotEmpty().hasSize(saved.get("results").size());
    for (int i = 0; i < report.results().size(); i++) {
      assertThat(again.get("results").get(i).properties())
          .containsAll(saved.get("results").get(i).properties());
    }
    assertThat(Rows.print(Format.CSV, report).lines()).hasSize(report.results().size() + 1);
    assertThat(Rows.print(Format.TABLE, report)).contains("%");
    assertThat(Rows.print(Format.HTML, report)).containsPattern("<h1>.*\\d%.*</h1>");
  }

  @Property(seed = "1", tries = 60)
  void aJournalCutAnywhereKeepsItsWholeLines(@ForAll @IntRange(max = 1000) int thousandths)
      throws IOException {
    String whole = Files.readString(FORMAT_1.resolve("cells.jsonl"));
    int head = whole.indexOf('\n') + 1;
    int cut = head + (whole.length() - head) * thousandths / 1000;
    Path file = Files.createTempFile("torn", ".jsonl");
    try {
      Files.writeString(file, whole.substring(0, cut));
      long lines =
          whole
              .substring(head, Math.min(whole.length(), cut + 1))
              .chars()
              .filter(c -> c == '\n')
              .count();

      assertThat(SavedResults.read(file).results())
          .map(cell -> cell.get(Columns.CELL))
          .containsExactlyElementsOf(LongStream.rangeClosed(1, lines).boxed().toList());
    } finally {
      Files.delete(file);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void resultsThatAWindowsShellRedirectedReadTheSame(String encoding) throws IOException {
    Path clean = FORMAT_1.resolve("run.json");
    Path saved =
        Files.writeString(
            folder.resolve("run.json"),
            "\ufeff" + Files.readString(clean).replace("\n", "\r\n"),
            Charset.forName(encoding));

    assertThat(SavedResults.read(saved)).isEqualTo(SavedResults.read(clean));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{\"format_version\": 2, \"results\": []} | needs a newer leafbench",
        "{\"format_version\": 1, \"results\": [{}]} | a result has no workload",
        "{\"format_version\": 1, \"results\": [{\"engine\": []}]} | a bad value for engine",
        "{\"format_version\": 1, \"results\": [{\"eng | cut short",
        "[1] | leafbench did not write it",
        "'' | leafbench did not write it",
        "engine,policy | not leafbench's JSON"
      })
  void otherFilesAreRefusedWithTheCause(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("other.json"), content);

    assertThatThrownBy(() -> SavedResults.read(file))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("other.json", cause);
  }

  @Test
  void aFileThatFailsHalfWayLeavesTheOldOneWhole() throws IOException {
    try (OutputFolder out = new OutputFolder(folder)) {
      out.write("metrics.prom", file -> file.write("old"));

      assertThatThrownBy(
              () ->
                  out.write(
                      "metrics.prom",
                      file -> {
                        file.append("new").flush();
                        assertThat(folder.resolve("metrics.prom")).hasContent("old");
                        assertThat(folder.toFile().list((unused, name) -> name.endsWith(".prom")))
                            .hasSize(1);
                        throw new IOException("full");
                      }))
          .hasMessage("full");
      assertThat(folder.resolve("metrics.prom")).hasContent("old");
    }
  }

  @Test
  void designsSurviveJsonTheJournalAMergeAndCsv() throws IOException {
    Result first = Rows.typed("text", "int,text desc", 250).with(Columns.CELL, 1L);
    Result second = first.with(Columns.INDEX_KIND, "secondary").with(Columns.CELL, 2L);
    Report report =
        new Report(Map.of("plan", "a", "plan_cells", "2"), List.of(first, second), List.of());

    Path json = Files.writeString(folder.resolve("run.json"), Rows.print(Format.JSON, report));
    assertThat(SavedResults.read(json)).isEqualTo(report);
    try (OutputFolder out = new OutputFolder(folder);
        Journal journal = new Journal(out, report.with(List.of(second)))) {
      journal.add(first, report.with(List.of()));
    }
    assertThat(SavedResults.read(folder)).isEqualTo(report);
    assertThat(
            Merge.of(
                    List.of(
                        new Merge.Named("b", report.with(List.of(second))),
                        new Merge.Named("a", report.with(List.of(first)))))
                .results())
        .containsExactly(first, second);
    assertThat(Rows.print(Format.CSV, report))
        .contains(
            "key,index_kind,row_bytes,simulated_leaves,byte_fill,index_bytes,bytes_per_row,",
            "sqlite,sqlite,text,,1,",
            "\"int,text desc\",secondary,0,250,0.875000000000,1024000,10.24,");
  }
}
