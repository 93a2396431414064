package org.leafbench.engine.h2.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.h2.MvStore;
import org.leafbench.engine.internal.DeletingTree;
import org.leafbench.engine.internal.TypedDatabase;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/**
 * What {@code TwinContract} leaves out: other transactions, and trees deep enough to lose levels.
 */
class H2DeletesTest {
  private static final int ROWS = Integer.getInteger("h2.churn.rows", 1200);

  /** Keys of up to 6,000 characters leave two or three in a page, and so make a deep tree. */
  @ParameterizedTest
  @CsvSource({
    "h2, 8, 1, window:5", "h2, 8, 1000, 'window:20,keep=0.005'",
    "h2-file:cache=1000, 600, 1, random:1", "h2-file:cache=1000, 600, 50, window:200",
    "h2-file:cache=1000, 6000, 1, random:1", "h2-file:cache=1000, 6000, 1000, random:0.9"
  })
  void theTwinHasH2sLeavesAfterEveryTransaction(
      String engine, int widest, int commitKeys, String flag) throws SQLException {
    Keys order = Workloads.of(Choice.parse("random")).generate(RunLengths.fixed(1), ROWS, widest);
    int[] widths = new SplittableRandom(widest).ints(ROWS, 0, widest).toArray();
    Values text =
        Ordinals.ofWidths(KeyPart.of(ValueType.TEXT), order::get, ROWS, row -> widths[row]);
    Operations operations = Churn.parseList(flag).get(0).with(100, 0L).draw(order, 1);

    try (TypedDatabase database = open(engine)) {
      TypedKeys keys =
          database
              .byteTwin()
              .sort(new KeyRows(KeyDesign.parse("text"), List.of(text), order).with(operations));
      TwinTree twin = database.byteTwin().createTree(keys);
      try (TypedTree real = database.createTree(keys)) {
        long lost = 0;
        Steps steps = new Steps(keys.order(), operations, commitKeys);
        for (Step step = steps.next(ROWS); step != null; step = steps.next(ROWS)) {
          long before = real.leaves();
          real.apply(step, keys);
          twin.apply(step, keys);
          lost += Math.max(0, before - real.leaves());
          assertThat(twin.leafSizes()).as("%s", step).isEqualTo(real.leafSizes());
        }
        assertThat(twin.survey().indexBytes()).isEqualTo(real.survey().indexBytes());
        assertThat(twin.removals().freed()).isPositive().isEqualTo(lost);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(IndexKind.class)
  void aRowCannotBeDeletedTwice(IndexKind kind) throws SQLException {
    Keys order = Keys.of(new int[] {0, 1, 2}, 1);
    KeyRows rows =
        new KeyRows(
            KeyDesign.parse("int").as(kind),
            List.of(Values.ofNumbers(row -> kind == IndexKind.SECONDARY ? 7 : row)),
            order);

    try (TypedDatabase database = open("h2");
        TypedTree tree = database.createTree(database.byteTwin().sort(rows.with(deleting(1))))) {
      tree.insert(order, 0, 3);
      tree.delete(0, 1);

      assertThatThrownBy(() -> tree.delete(0, 1))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("met 0 rows");
      assertThat(tree.leafSizes()).containsExactly(2);
    }
  }

  @Test
  void aMapFailsOnAKeyThatIsNotThere() throws SQLException {
    Keys order = Keys.of(IntStream.range(0, 3).toArray(), 1);
    try (Database database =
            new MvStore().open(new Settings(Choice.parse("mvstore")).withCapacity(4));
        DeletingTree tree = (DeletingTree) database.createTree()) {
      tree.insert(order, 0, 2);

      assertThatThrownBy(() -> tree.delete(order, deleting(2), 0, 1))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("not in the map");
    }
  }

  private static Operations deleting(int row) {
    Operations.Builder operations = new Operations.Builder();
    operations.delete(row, 3);
    return operations.build(true);
  }

  private static TypedDatabase open(String engine) throws SQLException {
    Choice choice = Choice.parse(engine);
    return ((TypedEngine) Catalog.standard().engine(choice).orElseThrow())
        .openTyped(new Settings(choice));
  }
}
