package org.leafbench.scoreboard.workloads;

import java.nio.file.Path;
import java.util.List;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Program;
import org.leafbench.scoreboard.databases.ServerDatabase;

/** pgbench's simple update, with the two indexes that reports on its tables would need. */
record Pgbench() implements Workload {
  private static final int CLIENTS = 3;
  private static final int TRANSACTIONS_PER_TICK = 90;

  @Override
  public String name() {
    return "pgbench";
  }

  @Override
  public List<Label> labels() {
    return List.of(
        Label.of("pgbench_accounts", Label.PRIMARY_KEY, Traffic.STEADY, Cause.UPDATES),
        Label.of("pgbench_accounts", "by_balance", Traffic.STEADY, Cause.UPDATES),
        Label.of("pgbench_history", "by_account", Traffic.GROWING, Cause.RANDOM_INSERTS));
  }

  @Override
  public int future() {
    return SETTLING;
  }

  @Override
  public void prepare(Database database, Path folder) throws Exception {
    pgbench(database).and("--initialize", "--quiet").run();
    database.execute(
        "CREATE INDEX by_balance ON pgbench_accounts (abalance)",
        "CREATE INDEX by_account ON pgbench_history (aid, mtime)");
  }

  @Override
  public void run(Database database, Path folder, Stretch stretch) throws Exception {
    pgbench(database)
        .and("--no-vacuum", "--builtin=simple-update", "--protocol=prepared")
        .and("--client=" + CLIENTS, "--random-seed=" + stretch.to())
        .and("--transactions=" + stretch.ticks() * TRANSACTIONS_PER_TICK / CLIENTS)
        .and("--rate=" + TRANSACTIONS_PER_TICK)
        .run();
  }

  private static Program pgbench(Database database) {
    return Program.of("pgbench").with(((ServerDatabase) database).libpqVariables());
  }
}
