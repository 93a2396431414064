package org.leafbench.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.Planner;
import picocli.CommandLine.Option;

/** The flags that choose real engines. */
final class EngineOptions {
  @Option(
      names = "--engine",
      paramLabel = "LIST",
      description = {
        "h2 (run's default), h2-file, mvstore, sqlite,",
        "postgres, mariadb, mysql, sim (the simulator),",
        "or h2-patched (H2 under the rules of --policy).",
        "Options follow a colon: postgres:fillfactor=70."
      })
  private @Nullable String engines;

  @Option(
      names = "--url",
      paramLabel = "ADDRESS",
      description =
          "One for each server engine: postgres://USER@HOST/DATABASE, mysql://..., mariadb://... or"
              + " a JDBC URL. The password may come from LEAFBENCH_PASSWORD.")
  private List<String> urls = new ArrayList<>();

  @Option(
      names = "--row-bytes",
      paramLabel = "N",
      description = "Payload in each row of a SQL engine. Default: none.")
  private @Nullable String rowBytes;

  @Option(
      names = "--key",
      paramLabel = "COLUMNS",
      description =
          "The index's columns, as in 'int,bigint desc': int, bigint, uuid, timestamptz, text,"
              + " varchar(N), char(N), binary(N); or rank, one unique BIGINT. Repeat it to compare"
              + " designs. Default: the workload's own.")
  private List<String> keys = new ArrayList<>();

  @Option(
      names = "--index-kind",
      paramLabel = "KIND",
      description = "primary, unique or secondary. Default: primary, or secondary if keys repeat.")
  private @Nullable String indexKind;

  List<String> keys() {
    return keys;
  }

  void applyTo(Planner planner) {
    planner.keyDesigns(keys);
    BaseCommand.given(indexKind, planner::indexKind);
    BaseCommand.given(engines, planner::engines);
    BaseCommand.given(rowBytes, planner::rowBytes);
    planner.addresses(urls);
  }
}
