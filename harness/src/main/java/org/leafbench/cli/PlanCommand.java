package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Report;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that makes a plan, runs it and reports. */
abstract class PlanCommand extends BaseCommand {
  @Mixin private CellOptions cells;
  @Mixin private ThreadsOption workers;
  @Mixin private OutputOptions outputOptions;

  @Mixin private GrowthOption growth;
  @Mixin private ResumeOption resume;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only the I-th of N parts of the plan. 'leafbench report' merges them.")
  private @Nullable String shard;

  abstract Plan plan(Planner planner);

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    ToIntFunction<Plan> threads = workers.count();
    Planner planner = cells.planner();
    given(shard, planner::shard);
    ResultsFolder.held(outputOptions).ifPresent(planner::continuing);
    Plan plan = plan(planner);
    try (Output output = new Output(outputOptions, main);
        Sweep sweep = new Sweep(plan, threads.applyAsInt(plan), output, main)) {
      Report report = sweep.run(resume.wanted);
      output.publish(report, growth.wanted);
      if (report.results().size() < plan.size()) {
        main.note(
            report.results().size()
                + " of "
                + plan.size()
                + " cells are done."
                + (output.folder() == null ? "" : " Add --resume to do the rest."));
      }
      output.linger();
      return report.results().size() == plan.size() ? 0 : Main.FAILED;
    }
  }
}
