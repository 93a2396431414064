package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import org.leafbench.reports.Report;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.run.Runner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that makes a plan, runs it and reports. */
abstract class PlanCommand extends BaseCommand {
  @Mixin private CellOptions cells;
  @Mixin private ThreadsOption workers;
  @Mixin private OutputOptions outputOptions;

  @Option(
      names = "--growth",
      description = "Print the fill as each tree grows: a row for each checkpoint.")
  private boolean growth;

  abstract Plan plan(Planner planner);

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    int threads = workers.count();
    Plan plan = plan(cells.planner());
    plan.notes().forEach(main::note);
    try (Output output = new Output(outputOptions, main);
        Runner runner = new Runner(plan, threads, output.registry())) {
      Report report = Progress.shownFor(runner, main);
      output.publish(report, growth);
      if (report.results().size() < plan.size()) {
        main.note(report.results().size() + " of " + plan.size() + " cells are done.");
      }
      output.linger();
      return report.results().size() == plan.size() ? 0 : Main.FAILED;
    }
  }
}
