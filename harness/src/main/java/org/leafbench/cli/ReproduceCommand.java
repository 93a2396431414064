package org.leafbench.cli;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.SplitRule;
import org.leafbench.reports.OutputFolder;
import org.leafbench.reports.PaperFigures;
import org.leafbench.reports.Report;
import org.leafbench.reports.internal.paper.PaperPage;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.run.Reproduction;
import org.leafbench.run.Runner;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reproduce",
    description = "The paper's figures and table, with exact curves, as CSV, SVG and a page.",
    footer = {
      "  leafbench reproduce --out paper",
      "  leafbench reproduce --out h2-sized --capacity 48 --trials 100"
    })
final class ReproduceCommand extends BaseCommand {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the files go. Default: paper-figures.")
  private Path folder = Path.of("paper-figures");

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "Keys a leaf holds. Default: 239, as the paper's leaves split on reaching 240.")
  private String capacity = Integer.toString(Reproduction.PAPERS_CAPACITY);

  @Option(names = "--keys", paramLabel = "N", description = "Keys in each tree. Default: 200k.")
  private @Nullable String keys;

  @Option(names = "--overwrite", description = "Replace files of the same names.")
  private boolean overwrite;

  @Mixin private TrialOptions trials;
  @Mixin private ThreadsOption threads;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    int leaf = (int) Counts.parse("--capacity", capacity, SplitRule.MIN_CAPACITY, 1024);
    Planner planner = Reproduction.experiments(leaf);
    given(keys, planner::keys);
    trials.applyTo(planner);
    Plan plan = planner.run();
    int workers = threads.count().applyAsInt(plan);
    try (ResultsFolder out = new ResultsFolder(folder, main)) {
      checkFolder();
      return reproduce(plan, workers, leaf, out.files());
    }
  }

  /** Only the whole set of figures is taken for that of an earlier run. */
  private void checkFolder() {
    List<Path> figures = PaperFigures.files().stream().map(folder::resolve).toList();
    List<Path> there =
        Stream.concat(figures.stream(), Stream.of(folder.resolve(PaperPage.FILE)))
            .filter(Files::exists)
            .toList();
    if (there.containsAll(figures)) {
      main.note("replacing the figures in " + folder);
    } else if (!there.isEmpty() && !overwrite) {
      throw new BadInputException(
          there.get(0) + " would be replaced. Name another --out folder, or add --overwrite.");
    }
  }

  private int reproduce(Plan plan, int workers, int leaf, OutputFolder out)
      throws IOException, InterruptedException, SQLException {
    Report report;
    try (Runner runner = new Runner(plan, workers, new CompositeMeterRegistry());
        Progress progress = new Progress(main)) {
      report = runner.run(progress);
    }
    if (!report.failures().isEmpty()) {
      return Main.FAILED;
    }
    List<PaperFigures.Bound> bounds = Reproduction.bounds(leaf);
    PaperFigures figures = new PaperFigures(report.results(), bounds);
    figures.save(out);
    out.write(
        PaperPage.FILE,
        page -> PaperPage.write(report.with("command", main.commandLine()), bounds, page));
    main.out().println(figures.table());
    main.out()
        .println(
            "Wrote to "
                + folder
                + ", each as .svg and .csv:\n  "
                + String.join(", ", PaperFigures.NAMES)
                + "\nAll of them are on one page, "
                + folder.resolve(PaperPage.FILE));
    return 0;
  }
}
