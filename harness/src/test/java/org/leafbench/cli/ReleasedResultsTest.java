package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.Release;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.SavedResults;
import org.leafbench.run.Catalog;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.run.RunListener;
import org.leafbench.run.Runner;
import org.leafbench.workloads.trace.TraceReader;

/** Opens, resumes and merges what the releases' own jars saved. */
class ReleasedResultsTest {
  private static final Release FIRST = new Release("60165b8");
  private static final Release SECOND = new Release("bbf6dc4");

  @TempDir Path folder;

  static List<Path> saved() throws IOException {
    return folders("saved");
  }

  static List<Path> halfDone() throws IOException {
    return folders("half-done");
  }

  private static List<Path> folders(String kind) throws IOException {
    List<Path> all = new ArrayList<>();
    for (Release release : Release.all()) {
      try (Stream<Path> folders = Files.list(release.file(kind))) {
        all.addAll(folders.sorted().toList());
      }
    }
    return all;
  }

  @ParameterizedTest
  @MethodSource("saved")
  void savedResultsOpenWithEveryValueInItsColumn(Path saved) throws IOException {
    Cli shown = Cli.run("report", saved.toString(), "--out", folder.toString());

    boolean lacksAShard = saved.getFileName().toString().startsWith("shard");
    assertThat(shown.status()).as(shown.err()).isEqualTo(lacksAShard ? 1 : 0);
    List<CsvRecord> then = csv(saved);
    List<CsvRecord> now = csv(folder);
    assertThat(now).hasSameSizeAs(then);
    for (int row = 0; row < then.size(); row++) {
      assertThat(now.get(row).getFields())
          .startsWith(then.get(row).getFields().toArray(String[]::new));
    }
  }

  @ParameterizedTest
  @MethodSource("halfDone")
  void aHalfDoneSweepEndsAsTheReleaseEndedIt(Path half) throws IOException {
    Path whole = half.getParent().resolveSibling("saved").resolve(half.getFileName());

    Cli resumed = again(half, copy(half), "--resume");

    assertThat(resumed.err()).contains("resuming: 1 of");
    assertThat(leaves(resumed.results())).isEqualTo(leaves(json(whole).get("results")));
  }

  @Test
  void aShardThatIsResumedMergesWithOneThatTheReleaseFinished() throws IOException {
    for (Release release : Release.all()) {
      Path half = release.file("half-done/shard-2");
      Path out = copy(half);
      again(half, out, "--resume").results();

      Cli merged = Cli.run("report", "" + release.file("saved/shard-1"), "" + out, "--format=json");

      assertThat(merged.results()).hasSize(4);
    }
  }

  @Test
  void aFolderKeepsItsOlderPlanUntilItIsOverwritten() throws IOException {
    Path half = FIRST.file("half-done/trace");
    Path out = copy(half);

    again(half, out).assertRefused("Add --resume");
    assertThat(again(half, out, "--resume").err()).contains("defaults of release 60165b8");
    assertThat(again(half, out).results().findValuesAsText("key")).containsOnly("rank");
    assertThat(again(half, out, "--resume").err()).contains("2 of 2 cells are done");
    again(half, out, "--resume", "--seed=2").assertRefused("another plan");
    assertThat(again(half, out, "--overwrite").results().findValuesAsText("key"))
        .containsOnly("uuid");
  }

  @Test
  void ranksThatWereAskedForAreNotTakenForTheOlderDefault() throws IOException {
    Path half = SECOND.file("half-done/trace");
    again(half, folder, "--key=rank").results();

    again(half, folder, "--resume").assertRefused("another plan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "trace | --key=rank",
        "workloads | --key=rank",
        "trace-twins | --capacity=240",
        "row-bytes | --capacity=240",
        "advise-trace | --policy=even,deferred,fraction:0.75,fraction:0.9,two-size,three-size,"
            + "guaranteed,oblivious,optimal,postgres,innodb,sqlite"
      })
  void theManualsFlagsBringBackTheOlderPlan(String name, String flag) throws IOException {
    again(FIRST.file("half-done/" + name), folder, flag).results();

    assertThat(json(folder).at("/environment/plan"))
        .isEqualTo(json(FIRST.file("saved/" + name)).at("/environment/plan"));
  }

  @Test
  void aProgramResumesTheOlderPlanToo() throws Exception {
    Report half = SavedResults.read(FIRST.file("half-done/trace"));
    Plan plan =
        new Planner(Catalog.standard())
            .engines("sqlite,h2")
            .checkpoints("2")
            .trace(() -> new TraceReader().read(Release.INPUTS.resolve("ids.txt")))
            .run();

    try (Runner runner = new Runner(plan, 1, new SimpleMeterRegistry())) {
      runner.resume(half);
      Report whole = runner.run(new RunListener() {});

      assertThat(whole.results()).hasSize(2);
      assertThat(PlanPart.of(whole)).isEqualTo(PlanPart.of(half));
    }
  }

  private Path copy(Path half) throws IOException {
    Path out = Files.createTempDirectory(folder, "out");
    Files.copy(half.resolve("cells.jsonl"), out.resolve("cells.jsonl"));
    return out;
  }

  /** Runs the command that began a sweep, into another folder. */
  private static Cli again(Path half, Path out, String... more) throws IOException {
    String command = SavedResults.read(half).environment().get("command").replace("'", "");
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.remove("leafbench");
    words.set(words.indexOf("--out") + 1, out.toString());
    int trace = words.indexOf("--trace") + 1;
    if (trace > 0) {
      words.set(trace, Release.INPUTS.resolve(words.get(trace)).toString());
    }
    words.add("--format=json");
    words.addAll(List.of(more));
    return Cli.run(words.toArray(String[]::new));
  }

  private static List<String> leaves(JsonNode results) {
    return results
        .valueStream()
        .map(cell -> cell.get("cell") + " " + cell.get("leaves") + " " + cell.get("histogram"))
        .sorted()
        .toList();
  }

  private static JsonNode json(Path saved) throws IOException {
    return new ObjectMapper().readTree(saved.resolve("results.json").toFile());
  }

  private static List<CsvRecord> csv(Path saved) throws IOException {
    try (CsvReader<CsvRecord> rows =
        CsvReader.builder().ofCsvRecord(saved.resolve("results.csv"))) {
      return rows.stream().toList();
    }
  }
}
