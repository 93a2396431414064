package org.leafbench.scoreboard.workloads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Program;
import org.leafbench.scoreboard.databases.ServerDatabase;

/** sysbench's writes: each transaction updates two rows, and deletes and inserts a third. */
record Sysbench() implements Workload {
  /** Transactions in a tick. InnoDB builds its leaves full, so fewer are enough to split them. */
  private static int rate(Database database) {
    return database.engine().isInnoDb() ? 12 : 50;
  }

  @Override
  public String name() {
    return "sysbench";
  }

  @Override
  public List<Label> labels() {
    return Stream.of(Label.PRIMARY_KEY, "k_1")
        .map(index -> Label.of("sbtest1", index, Traffic.STEADY, Cause.UPDATES, Cause.DELETES))
        .toList();
  }

  @Override
  public int future() {
    return SETTLING;
  }

  @Override
  public void prepare(Database database, Path folder) throws Exception {
    sysbench(database, folder).and("prepare").run();
  }

  @Override
  public void run(Database database, Path folder, Stretch stretch) throws Exception {
    sysbench(database, folder)
        .and("--threads=3", "--time=0", "--rand-seed=" + stretch.to())
        .and("--events=" + stretch.ticks() * rate(database))
        .and("--rate=" + (stretch.paced() ? rate(database) : 0), "run")
        .run();
  }

  /** The login goes into a file, since anyone can see a command line. */
  private static Program sysbench(Database database, Path folder) throws IOException {
    ServerDatabase target = (ServerDatabase) database;
    String driver = database.engine().isInnoDb() ? "mysql" : "pgsql";
    Path login = Files.createTempFile(folder, "sysbench", ".cfg");
    login.toFile().deleteOnExit();
    Files.writeString(login, driver + "-password=" + ServerDatabase.password() + "\n");
    String flag = "--" + driver;
    return Program.of("sysbench", "oltp_write_only", "--table-size=50000", "--rand-type=uniform")
        .and("--db-driver=" + driver, "--config-file=" + login)
        .and(
            flag + "-host=" + target.server().getHost(),
            flag + "-port=" + target.server().getPort())
        .and(flag + "-user=" + ServerDatabase.USER, flag + "-db=" + target.name())
        .with(Map.of("PGSSLMODE", "disable"));
  }
}
