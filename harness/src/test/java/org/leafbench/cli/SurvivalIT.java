package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurvivalIT {
  private static final String SWEEP =
      "run --engine h2,sim --batch 1..30 --keys 10k --trials 1 --out ";

  @TempDir static Path folder;

  @BeforeAll
  static void runUnbroken() throws Exception {
    assertThat(start("whole").finish().status()).isZero();
  }

  private static Launched start(String more) throws IOException {
    return Launched.leafbench(folder, (SWEEP + more).split(" "));
  }

  private static long cellsIn(String out) throws IOException {
    Path journal = folder.resolve(out).resolve("cells.jsonl");
    return Files.exists(journal)
        ? Files.readAllLines(journal).stream().filter(line -> line.contains("\"cell\":")).count()
        : 0;
  }

  private static void assertResumesToTheUnbrokenRun(String out) throws Exception {
    Cli resumed = start(out + " --resume").finish();

    assertThat(resumed.status()).as(resumed.err()).isZero();
    assertThat(resumed.err()).containsPattern("resuming: [1-5]?\\d of 60");
    assertThat(Figures.in(folder.resolve(out)))
        .hasSize(60)
        .isEqualTo(Figures.in(folder.resolve("whole")));
    assertThat(folder.resolve(out).toFile().list())
        .containsOnly(".lock", "results.json", "results.csv", "report.html", "metrics.prom");
  }

  @Test
  void aSweepKilledAtRandomPointsResumesToTheSameFigures() throws Exception {
    Random random = new Random(1);
    for (int kill = 0; kill < 4; kill++) {
      long target = cellsIn("killed") + random.nextInt(1, 6);
      try (Launched run = start("killed --resume --threads 2")) {
        Launched.await(target + " cells", () -> cellsIn("killed") >= target);
      }
    }

    assertResumesToTheUnbrokenRun("killed");
  }

  @Test
  void aRunningSweepKeepsOthersOutAndAStoppedOneResumes() throws Exception {
    try (Launched run = start("stopped")) {
      Launched.await("a cell", () -> cellsIn("stopped") > 0);
      Cli.run("predict", "--overwrite", "--out", folder.resolve("stopped").toString())
          .assertRefused("Another run is using");
      run.process().destroy();
      assertThat(run.finish().err()).contains("Add --resume");
      assertThat(folder.resolve("stopped/report.html"))
          .content()
          .containsPattern("Incomplete:</b> stopped after \\d+ of 60");
    }

    assertResumesToTheUnbrokenRun("stopped");
  }

  @Test
  void aDiskThatFillsStopsTheSweepAndLosesNoSavedCell() throws Exception {
    Cli full =
        Launched.start(
                folder,
                "sh",
                "-c",
                "ulimit -f 100; exec \"$0\" -XX:-UsePerfData "
                    + Launched.QUICK_START
                    + " -jar \"$1\" "
                    + SWEEP
                    + "full",
                Launched.JAVA,
                Launched.JAR)
            .finish();

    assertThat(full.status()).isEqualTo(1);
    assertThat(full.err()).contains("Cannot save to full", "--resume");
    assertResumesToTheUnbrokenRun("full");
  }

  @Test
  void threadsStartOnlyTheCellsThatFitInTheHeap() throws Exception {
    String eightCellsOf45Megabytes =
        "run --engine sim:method=replay --batch 51..58 --keys 5M --trials 1 --threads 8 --format"
            + " json";

    Cli run =
        Launched.start(
                folder,
                "sh",
                "-c",
                "exec \"$0\" -Xmx128m -jar \"$1\" " + eightCellsOf45Megabytes,
                Launched.JAVA,
                Launched.JAR)
            .finish();

    assertThat(run.results()).hasSize(8);
  }
}
