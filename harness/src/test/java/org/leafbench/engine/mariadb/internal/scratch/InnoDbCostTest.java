package org.leafbench.engine.mariadb.internal.scratch;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Costs;
import org.leafbench.engine.Deletes;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.RandomIndex;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.Server;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.engine.mariadb.MariaDbEngine;
import org.leafbench.engine.mariadb.MySqlEngine;
import org.leafbench.simulator.internal.cost.CacheSize;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.TypedKeys;

@ParameterizedClass
@EnumSource(names = {"MARIADB", "MYSQL"})
class InnoDbCostTest {
  private final Server server;

  InnoDbCostTest(Server server) {
    this.server = server;
  }

  private TypedDatabase open(Settings settings) throws SQLException {
    return (server == Server.MYSQL ? new MySqlEngine() : new MariaDbEngine()).openTyped(settings);
  }

  private int poolPages() throws SQLException {
    return (int) server.number("SELECT @@innodb_buffer_pool_size DIV @@innodb_page_size");
  }

  private static TypedKeys random(int rows) {
    return TypedKeys.ofRanks(
        Workloads.of(Choice.parse("random")).generate(RunLengths.fixed(1), rows, 1));
  }

  /**
   * The server also writes its undo log and whatever earlier work left, so it has no upper bound.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theServerWritesAtLeastThePagesThatTheTwinChanges(int seed) throws Exception {
    Metering metering = new Metering(1000, null);
    try (TypedDatabase database = open(server.settings().withRowBytes(200))) {
      database.checkMetering(metering);
      TypedKeys keys =
          database
              .byteTwin()
              .sort(Deletes.values()[seed % 3].from(new RandomIndex(seed, 3000).rows(), seed));
      Cost measured = Costs.of(database.createTree(keys, metering), keys, metering, 100);
      Cost simulated =
          Costs.of(database.byteTwin().createTree(keys, metering), keys, metering, 100);

      assertThat(simulated.pageWrites()).isPositive().isLessThanOrEqualTo(measured.pageWrites());
      assertThat(measured.pageReads()).isNull();
      assertThat(measured.notes()).singleElement().asString().contains("server-wide");
    }
  }

  /**
   * How much of the pool the page cleaner keeps free depends on timing. It leaves between 256 pages
   * and all of them, as do the twins of the least pool and of one that is larger by the scan depth.
   */
  @Test
  void aTableThatOutgrowsThePoolCostsWhatTheTwinAllowsFor() throws Exception {
    // A leaf holds two or three rows, so these make over two pools.
    TypedKeys keys = random(5 * poolPages());
    Metering metering = new Metering(5000, CacheSize.ofPages(poolPages()));
    try (TypedDatabase database = open(server.settings().withRowBytes(5000))) {
      Cost measured;
      // Costs.of would also read the leaves, which takes long once they have left the pool.
      try (TypedTree table = database.createTree(keys, metering)) {
        Steps steps = new Steps(keys.order(), keys.operations(), 100, metering.checkpointKeys());
        for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
          table.apply(step, keys);
        }
        measured = table.cost();
      }
      Cost least = simulate(database, keys, poolPages() + 1536);
      Cost most = simulate(database, keys, 320);

      assertThat(measured.pageReads()).isBetween(least.pageReads(), withMargin(most.pageReads()));
      assertThat(measured.pageWrites())
          .isBetween(least.pageWrites(), withMargin(most.pageWrites()));
      assertThat(most.logBytes()).isCloseTo(measured.logBytes(), withinPercentage(15));
    }
  }

  private static Cost simulate(TypedDatabase database, TypedKeys keys, int cachePages)
      throws Exception {
    Metering metering = new Metering(5000, CacheSize.ofPages(cachePages));
    return Costs.of(database.byteTwin().createTree(keys, metering), keys, metering, 100);
  }

  /** Allows 15% for the pages that are not the index's. */
  private static long withMargin(@Nullable Long pages) {
    return requireNonNull(pages) * 115 / 100;
  }

  @Test
  void otherWorkAndAnotherPoolSizeArePointedOut() throws Exception {
    Metering metering = new Metering(0, CacheSize.ofPages(poolPages() + 1));
    TypedKeys keys = random(500);
    try (TypedDatabase database = open(server.settings());
        TypedTree measured = database.createTree(keys, metering);
        TypedTree other = database.createTree(keys)) {
      measured.insert(keys.order(), 0, 500);
      assertThat(measured.cost().notes()).noneMatch(note -> note.startsWith("Other work"));
      other.insert(keys.order(), 0, 200);
      Cost cost = measured.cost();

      assertThat(cost.pageReads()).isNull();
      assertThat(String.join(" ", cost.notes()))
          .contains("changed 200 rows", "only with --cache " + poolPages() + ".");
    }
  }

  @Test
  void aPoolThatNoServerCanHaveIsRefused() throws Exception {
    try (TypedDatabase database = open(server.settings())) {
      assertThatThrownBy(() -> database.checkMetering(new Metering(0, CacheSize.ofPages(100))))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("at least 320 pages");
    }
  }

  @Test
  void checkpointsWithoutTheRightsAreRefusedWithTheGrantThatCuresIt() throws Exception {
    String user = ScratchTable.uniqueName().substring(0, 30);
    String account = user + "@'127.0.0.1'";
    server.execute("CREATE USER " + account + " IDENTIFIED BY '" + Server.password() + "'");
    try {
      server.execute(
          "GRANT PROCESS ON *.* TO " + account,
          "GRANT CREATE, DROP, INSERT, SELECT ON leafbench.* TO " + account);
      Settings limited =
          server
              .settings()
              .withUrl(
                  new JdbcUrl(
                      server.url().replace("user=leafbench", "user=" + user), Server.password()));
      Metering checkpoints = new Metering(100, null);
      try (TypedDatabase database = open(limited)) {
        database.checkMetering(new Metering(0, CacheSize.ofPages(500)));
        assertThatThrownBy(() -> database.checkMetering(checkpoints))
            .isInstanceOf(BadInputException.class)
            .hasMessageContainingAll("GRANT RELOAD ON *.*", "GRANT LOCK TABLES");
      }
      server.execute(
          "GRANT RELOAD ON *.* TO " + account, "GRANT LOCK TABLES ON leafbench.* TO " + account);
      try (TypedDatabase database = open(limited)) {
        database.checkMetering(checkpoints);
        TypedKeys keys = random(300);
        assertThat(
                Costs.of(database.createTree(keys, checkpoints), keys, checkpoints, 100)
                    .pageWrites())
            .isGreaterThanOrEqualTo(3);
      }
    } finally {
      server.execute("DROP USER " + account);
    }
  }
}
