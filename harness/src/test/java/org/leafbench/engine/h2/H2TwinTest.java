package org.leafbench.engine.h2;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.policy.SplitRule;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

class H2TwinTest {
  @ParameterizedTest
  @CsvSource({
    "h2,0,240,48",
    "h2,200,240,48",
    "h2-file,0,240,48",
    "h2-file,200,240,23",
    "mvstore,0,15,15",
    "mvstore,0,240,240",
    "mvstore,0,2,2"
  })
  void theSimulatorsLeavesEqualH2sOneForOne(String name, int rowBytes, int asked, int capacity)
      throws SQLException {
    Choice choice = Choice.parse(name);
    Settings settings = new Settings(choice).withRowBytes(rowBytes).withCapacity(asked);
    try (Database database = Catalog.standard().engine(choice).orElseThrow().open(settings)) {
      assertThat(database.measureCapacity()).isEqualTo(capacity);
      SplitRule twin = database.twin(capacity).orElseThrow().rule();
      int half = capacity / 2;
      for (int batch :
          new int[] {1, 2, 3, 7, half, half + 1, half + 2, capacity, capacity + 1, 5 * capacity}) {
        for (int seed = 1; seed <= 3; seed++) {
          Keys keys = Workloads.batched().generate(RunLengths.fixed(batch), 6000, seed);
          try (Tree tree = database.createTree()) {
            for (int from = 0; from < keys.size(); from += 500 * seed) {
              tree.insert(keys, from, from + 500 * seed);
            }
            assertThat(tree.leafSizes())
                .as("batch %d, seed %d", batch, seed)
                .hasSizeGreaterThan(20)
                .isEqualTo(Replay.of(twin, keys).leafSizes());
          }
        }
      }
    }
  }
}
