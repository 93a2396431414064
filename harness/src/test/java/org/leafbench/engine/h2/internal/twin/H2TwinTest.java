package org.leafbench.engine.h2.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.run.Catalog;
import org.leafbench.simulator.Replay;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.TypedKeys;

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

  @ParameterizedTest
  @CsvSource({"h2,0,48", "h2,200,48", "h2-file,0,48", "h2-file,200,23", "h2-file,3000,2"})
  void onRanksTheTwinByBytesIsTheEvenRule(String name, int rowBytes, int capacity) {
    Choice choice = Choice.parse(name);
    TypedEngine engine = (TypedEngine) Catalog.standard().engine(choice).orElseThrow();
    ByteTwin twin = engine.twin(new Settings(choice).withRowBytes(rowBytes));
    for (int batch : new int[] {1, 7, 25, 240}) {
      Keys order = Workloads.batched().generate(RunLengths.fixed(batch), 20_000, batch);
      TypedKeys keys = TypedKeys.ofRanks(order);
      TwinTree tree = twin.createTree(keys);
      tree.insert(order, 0, order.size());

      assertThat(twin.capacity(keys)).hasValue(capacity);
      assertThat(tree.survey().leafSizes())
          .isEqualTo(Replay.of(new Even(capacity), order).leafSizes());
    }
  }
}
