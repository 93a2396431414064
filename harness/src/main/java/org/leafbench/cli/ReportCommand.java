package org.leafbench.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.Comparison;
import org.leafbench.reports.Merge;
import org.leafbench.reports.PlanPart;
import org.leafbench.reports.Report;
import org.leafbench.reports.SavedResults;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.view.ReportView;
import org.leafbench.run.Failures;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Show saved results again, merge the shards of a sweep, or compare two runs.",
    footer = {
      "  leafbench report results --format html > report.html",
      "  leafbench report sweep/shard-* --out sweep",
      "  leafbench report --compare before after --out change"
    })
final class ReportCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "RESULTS",
      description = "Folders of --out, folders of such folders, or JSON files.")
  private List<Path> paths = new ArrayList<>();

  @Option(names = "--compare", description = "Set two runs side by side: before, then after.")
  private boolean compare;

  @Mixin private GrowthOption growth;
  @Mixin private OutputOptions outputOptions;

  @Override
  public Integer call() throws IOException {
    Report report = gather();
    ReportView view = ReportView.of(report);
    Optional<String> refusal = view.whyNotShown(growth.wanted, outputOptions.format());
    if (refusal.isPresent()) {
      throw new BadInputException(refusal.get());
    }
    try (Output output = new Output(outputOptions, main, DatabasePlan.of(report).isPresent())) {
      output.claim(PlanPart.of(report), ResultsFolder.Intent.RENDER);
      view.publish(report, output.registry());
      output.publish(report, growth.wanted);
      Stream.concat(report.notes().stream(), report.failures().stream()).forEach(main::note);
      output.linger();
      return report.failures().isEmpty() ? 0 : Main.FAILED;
    }
  }

  private Report gather() {
    if (compare && paths.size() != 2) {
      throw new BadInputException(
          "--compare takes two results, before and after, not " + paths.size() + ".");
    }
    try {
      return compare
          ? Comparison.of(merge(paths.subList(0, 1)), merge(paths.subList(1, 2)))
          : merge(paths).with("report_command", main.commandLine());
    } catch (IOException e) {
      throw new BadInputException(
          Failures.describe(e) + " Name a results.json, or the folder that holds it.", e);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(Failures.describe(e), e);
    }
  }

  private Report merge(List<Path> given) throws IOException {
    List<Merge.Named> parts = new ArrayList<>();
    for (Path path : given) {
      List<Path> found = SavedResults.under(path);
      if (found.isEmpty() && given.size() > 1) {
        main.note(path + " holds no results.");
      }
      for (Path part : found) {
        parts.add(new Merge.Named(part.toString(), SavedResults.read(part)));
      }
    }
    if (parts.isEmpty()) {
      throw new IOException(given.get(0) + " holds no results.");
    }
    return Merge.of(parts);
  }
}
