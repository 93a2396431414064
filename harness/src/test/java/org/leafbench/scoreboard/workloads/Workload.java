package org.leafbench.scoreboard.workloads;

import java.nio.file.Path;
import java.util.List;
import org.leafbench.scoreboard.databases.Database;

/** An application that writes to a database, and the truth about its indexes. */
public interface Workload {
  /** The ticks before {@code explain} is asked: four of autovacuum's naps. */
  int HISTORY = 240;

  /** The ticks that a steady index is then given to settle: five naps. */
  int SETTLING = 300;

  String name();

  List<Label> labels();

  /** The ticks after the history: enough for 50% more rows, or to settle. */
  int future();

  /** Makes the tables. The folder is for anything else that the workload needs. */
  void prepare(Database database, Path folder) throws Exception;

  /** Returns once all of its clients have left. */
  void run(Database database, Path folder, Stretch stretch) throws Exception;
}
