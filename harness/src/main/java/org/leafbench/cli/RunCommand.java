package org.leafbench.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.Plan;
import org.leafbench.run.Planner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description = "Insert, measure and compare. Lists and ranges make it a sweep.",
    footer = {
      "  leafbench run",
      "  leafbench run --engine h2 --batch 1,23,25 --keys 500k",
      "  leafbench run --engine mvstore,sim --capacity 239 --batch 10..200:10",
      "  leafbench run --engine postgres,sqlite --batch 1,10,204 --keys 1M \\",
      "      --url 'jdbc:postgresql://localhost/postgres?user=me'",
      "  leafbench run --engine h2-file --row-bytes 200 --out results --serve 9464"
    })
final class RunCommand extends PlanCommand {
  @Option(
      names = "--engine",
      paramLabel = "LIST",
      description =
          "h2 (the default), h2-file, mvstore, sqlite, postgres, mariadb, or sim for the simulator"
              + " alone. Options follow a colon: postgres:fillfactor=70.")
  private @Nullable String engines;

  @Option(
      names = "--url",
      paramLabel = "JDBC_URL",
      description = "One for each server engine. The password may come from LEAFBENCH_PASSWORD.")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--writers",
      paramLabel = "N",
      description = "Connections that insert into one table at once. Default: 1.")
  private @Nullable String writers;

  @Option(names = "--trials", paramLabel = "N", description = "Trees in each cell. Default: 3.")
  private @Nullable String trials;

  @Mixin private SeedOption seed;

  @Option(
      names = "--row-bytes",
      paramLabel = "N",
      description = "Payload in each row of a SQL engine. Default: none.")
  private @Nullable String rowBytes;

  @Option(
      names = "--commit-keys",
      paramLabel = "N",
      description =
          "Whole batches share a transaction until they hold N keys; 1 commits each alone. Default:"
              + " 1000.")
  private @Nullable String commitKeys;

  @Override
  Plan plan(Planner planner) {
    given(engines, planner::engines);
    planner.urls(urls.stream().map(BaseCommand::jdbcUrl).toList());
    given(writers, planner::writers);
    given(trials, planner::trials);
    seed.applyTo(planner);
    given(rowBytes, planner::rowBytes);
    given(commitKeys, planner::commitKeys);
    return planner.run();
  }
}
