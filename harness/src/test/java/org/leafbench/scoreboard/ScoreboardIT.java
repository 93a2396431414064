package org.leafbench.scoreboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Server;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Workload;
import org.leafbench.scoreboard.workloads.Workloads;

/** The part of the scoreboard that needs no waiting, and whose outcome must always hold. */
class ScoreboardIT {
  @ParameterizedTest
  @EnumSource(Engine.class)
  void causesAreRightAndNoAdvisedCureDoesHarm(Engine engine, @TempDir Path folder)
      throws Exception {
    // Asking for a server's address skips the test if there is none.
    Stream.of(Server.values())
        .filter(each -> each.name().equals(engine.name()))
        .forEach(Server::url);
    List<Verdict> verdicts = new ArrayList<>();
    for (Workload workload : Workloads.quick(engine)) {
      Trial trial = new Trial(engine, workload, false, false, folder);
      try {
        Trial.Verdicts done = trial.run();
        verdicts.addAll(done.indexes());
        assertThat(done.plan()).matches(plan -> plan.steps() == 0 || plan.endedSmaller());
      } finally {
        trial.original().drop();
      }
    }

    String table = new Score(engine.toString(), verdicts).lines();
    assertThat(verdicts).as(table).allMatch(each -> each.said().refusal().isEmpty());
    assertThat(verdicts)
        .as(table)
        .filteredOn(Verdict::bloated)
        .isNotEmpty()
        .allMatch(Verdict::causeRight);
    assertThat(verdicts)
        .as(table)
        .allMatch(each -> each.cureChange().isPresent())
        .noneMatch(Verdict::cureHarmed);
  }
}
