package org.leafbench.cli;

import java.io.IOException;
import java.sql.SQLException;
import java.util.function.ToIntFunction;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Format;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.run.Advisor;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "advise",
    description =
        "Rank the split rules for a workload, or what the user of an engine can change; warn of"
            + " cliffs.",
    footer = {
      "  leafbench advise --capacity 240 --batch 121",
      "  leafbench advise --engine postgres --trace keys.csv --columns tenant,id",
      "  leafbench advise --engine postgres --workload streams --key 'int,bigint desc'",
      "  leafbench advise --batch geometric:50 --policy optimal --cut-table"
    })
final class AdviseCommand extends BaseCommand {
  @Mixin private EngineOptions engines;
  @Mixin private CellOptions cells;
  @Mixin private TraceOptions trace;
  @Mixin private TrialOptions trials;
  @Mixin private ThreadsOption threads;

  @Option(
      names = "--cut-table",
      description = "Print the winning rule's cuts, as CSV, instead of the ranking.")
  private boolean cutTable;

  @Mixin private OutputOptions outputOptions;
  @Mixin private ResumeOption resume;

  @Override
  public Integer call() throws IOException, InterruptedException, SQLException {
    if (cutTable
        && outputOptions.format() != Format.TABLE
        && outputOptions.format() != Format.CSV) {
      throw new BadInputException("--cut-table prints CSV. Leave out --format.");
    }
    ToIntFunction<Plan> workers = threads.count();
    Planner planner = cells.planner();
    engines.applyTo(planner);
    trace.applyTo(planner, engines.keys());
    trials.applyTo(planner);
    ResultsFolder.held(outputOptions).ifPresent(planner::continuing);
    Plan plan = cutTable ? planner.advice() : planner.adviceForUser();
    Advisor advisor = new Advisor(plan);
    if (cutTable && !advisor.hasOneCase()) {
      throw new BadInputException(
          "--cut-table needs one winner. Give one --workload and one --batch, and at most one"
              + " --churn.");
    }

    try (Output output = new Output(outputOptions, main);
        Sweep sweep = new Sweep(plan, workers.applyAsInt(plan), output, main)) {
      Report report = advisor.rank(sweep.run(resume.wanted));
      if (cutTable) {
        output.save(report);
        Result best = advisor.bestWithTable(report);
        main.note(
            "the cuts of "
                + best.get(Columns.POLICY)
                + ", which ranks "
                + best.get(Columns.RANK)
                + " of "
                + report.results().size());
        advisor.cutTable(best).forEach(row -> main.out().println(String.join(",", row)));
      } else {
        output.publish(report);
      }
      output.linger();
      return report.results().size() == plan.size() ? 0 : Main.FAILED;
    }
  }
}
