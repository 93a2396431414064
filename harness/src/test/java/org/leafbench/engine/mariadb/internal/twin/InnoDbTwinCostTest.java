package org.leafbench.engine.mariadb.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Costs;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.TypedKeys;

class InnoDbTwinCostTest {
  private static final Metering SMALL_POOL = new Metering(1_000_000, CacheSize.ofPages(320));

  private static InnoDbTwin twin(Flavor flavor, int rowBytes) {
    return InnoDbTwin.usual(flavor, new Settings(Choice.parse("mariadb")).withRowBytes(rowBytes));
  }

  /** Between two checkpoints and in an endless pool, just the pages that are left are written. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void meteringKeepsTheLeavesAndKnowsEveryPage(int seed) throws Exception {
    InnoDbTwin twin = twin(Flavor.values()[seed % 2], 300);
    TypedKeys keys =
        twin.sort(Deletes.values()[seed % 3].from(new RandomIndex(seed, 6000).rows(), seed));
    Metering endless = new Metering(1_000_000, CacheSize.ofPages(1_000_000));
    TwinTree plain = twin.createTree(keys);
    TwinTree metered = twin.createTree(keys, endless);
    Costs.of(plain, keys, Metering.NONE, 100);
    Cost cost = Costs.of(metered, keys, endless, 100);

    assertThat(metered.survey().leafSizes()).isEqualTo(plain.survey().leafSizes());
    assertThat(cost.pageWrites()).isEqualTo(pages(metered));
    assertThat(cost.pageReads()).isZero();
  }

  @ParameterizedTest
  @EnumSource(Flavor.class)
  void aRebuildWritesEachPageOnceAndOnlyMariaDbLogsIt(Flavor flavor) {
    TypedKeys keys =
        TypedKeys.ofRanks(
            Workloads.of(Choice.parse("random")).generate(RunLengths.fixed(1), 10_000, 1));
    TwinTree tree = twin(flavor, 1000).createTree(keys, SMALL_POOL);
    tree.build(9000);

    assertThat(tree.cost().pageWrites()).isEqualTo(pages(tree)).isGreaterThan(320);
    assertThat(tree.cost().pageReads()).isZero();
    assertThat(tree.cost().logBytes())
        .isBetween(
            flavor == Flavor.MYSQL ? 0 : 9000 * 1000L,
            flavor == Flavor.MYSQL ? 0 : pages(tree) * 16_384);

    tree.insert(keys.order(), 9000, 10_000);

    // With no checkpoint in between, only an eviction can have a page written twice.
    assertThat(tree.cost().pageReads()).isPositive();
    assertThat(tree.cost().pageWrites()).isGreaterThan(pages(tree));
  }

  @Test
  void aScanPassesThroughTheOldPagesAndSparesTheYoung() {
    MidpointCache pool = new MidpointCache(2048, Flavor.MYSQL);
    IntStream.range(0, 1024).forEach(pool::admit);
    IntStream.range(2000, 9000).forEach(pool::touch);
    pool.commit();
    assertThat(pool.touch(8900)).isTrue();
    IntStream.range(9000, 16_000).forEach(pool::touch);

    assertThat(pool.touch(1023)).isTrue();
    assertThat(pool.touch(8900)).isTrue();
    assertThat(pool.touch(8901)).isFalse();
  }

  @Test
  void aPoolOfUnderFiveMebibytesIsRefused() {
    InnoDbTwin twin = twin(Flavor.MARIADB, 0);
    twin.checkMetering(SMALL_POOL);
    assertThatThrownBy(() -> twin.checkMetering(new Metering(0, CacheSize.ofPages(319))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 320 pages");
  }

  private static long pages(TwinTree tree) {
    return requireNonNull(tree.survey().indexBytes()) / 16_384;
  }
}
