package org.leafbench.scoreboard.workloads;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Program;
import org.leafbench.scoreboard.databases.ServerDatabase;

/** The job queue pg-boss. Its jobs have random UUIDs, and pass through an archive as they go. */
record PgBoss() implements Workload {
  private static final String PACKAGE = "pg-boss@10.4.2";

  /** The queue's partition, which pg-boss names after the SHA-224 of "mail". */
  private static final String JOBS = "j9d325a517e583fa73d6239797f0e1366e0eb6de632d3987be5007942";

  @Override
  public String name() {
    return "pgboss";
  }

  @Override
  public List<Label> labels() {
    return List.of(
        steady(JOBS, Label.PRIMARY_KEY, Cause.UPDATES, Cause.DELETES, Cause.RANDOM_INSERTS),
        steady(JOBS, JOBS + "_i5", Cause.UPDATES, Cause.DELETES),
        steady("archive", Label.PRIMARY_KEY, Cause.DELETES, Cause.RANDOM_INSERTS),
        steady("archive", "archive_i1", Cause.DELETES));
  }

  private static Label steady(String table, String index, Cause... causes) {
    return Label.of(table, index, Traffic.STEADY, causes);
  }

  @Override
  public int future() {
    return SETTLING;
  }

  @Override
  public void prepare(Database database, Path folder) throws Exception {
    Program.of("npm", "install", "--prefix", folder.resolve(name()))
        .and("--ignore-scripts", "--no-audit", "--no-fund", PACKAGE)
        .run();
    try (InputStream script = PgBoss.class.getResourceAsStream("mail-queue.js")) {
      Files.copy(script, script(folder));
    }
  }

  @Override
  public void run(Database database, Path folder, Stretch stretch) throws Exception {
    Program.of("node", script(folder), stretch.ticks())
        .with(((ServerDatabase) database).libpqVariables())
        .run();
  }

  private Path script(Path folder) {
    return folder.resolve(name()).resolve("mail-queue.js");
  }
}
