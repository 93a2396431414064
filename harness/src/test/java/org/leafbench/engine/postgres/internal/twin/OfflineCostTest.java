package org.leafbench.engine.postgres.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/** What the twin says of cost, in cases that need no server. */
class OfflineCostTest {
  private static final PostgresTwin TWIN =
      new PostgresTwin(new PageFormat(8192, 90), 0, ServerRules.USUAL, IndexTraits.USUAL);
  private static final Metering METERING = new Metering(100, CacheSize.ofPages(100));
  private static final TypedKeys KEYS =
      TWIN.sort(
          PostgresTwinTest.rows("bigint", IndexKind.PRIMARY, 1002, Values.ofNumbers(row -> row)));

  @Test
  void aRebuildWritesEachPageOnceAndAskingChangesNothing() {
    TwinTree tree = TWIN.createTree(KEYS, METERING);
    tree.build(1000);
    Cost built = tree.cost();
    tree.checkpoint();

    // Three leaves, the root and the meta page.
    assertThat(built.pageWrites()).isEqualTo(5);
    assertThat(built.pageReads()).isZero();
    assertThat(built.logBytes()).isBetween(1000L * 20, 1000L * 20 + 5 * 200);
    assertThat(tree.cost()).isEqualTo(built);
  }

  @Test
  void onlyTheFirstChangeAfterACheckpointLogsThePage() {
    TwinTree tree = TWIN.createTree(KEYS, METERING);
    tree.build(1000);
    tree.checkpoint();
    long built = tree.cost().logBytes();
    tree.insert(KEYS.order(), 1000, 1001);
    long first = tree.cost().logBytes();
    tree.insert(KEYS.order(), 1001, 1002);

    // Two leaves have 366 entries each. An entry has 16 bytes, and its line pointer 4.
    assertThat(first - built).isEqualTo(48 + 5 + 40 + (1001 - 2 * 366) * 20);
    assertThat(tree.cost().logBytes() - first).isEqualTo(48 + 16);
    assertThat(tree.cost().pageWrites()).isEqualTo(5 + 1);
    // A build leaves nothing in the cache: not the meta page, the root or the leaf.
    assertThat(tree.cost().pageReads()).isEqualTo(3);
  }

  @Test
  void theSweepSparesAMuchUsedPageThatIsNotTheMostRecent() {
    ClockSweep cache = new ClockSweep(2);
    IntStream.of(1, 1, 1, 2, 3).forEach(cache::touch);

    assertThat(cache.touch(1)).isTrue();
    assertThat(cache.touch(2)).isFalse();
  }

  @Test
  void aCacheBelowTheServersLeastIsRefused() {
    TWIN.checkMetering(METERING);
    assertThatThrownBy(() -> TWIN.checkMetering(new Metering(0, CacheSize.ofPages(99))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("100 pages");
  }
}
