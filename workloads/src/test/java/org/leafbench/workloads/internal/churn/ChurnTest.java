package org.leafbench.workloads.internal.churn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.leafbench.workloads.internal.key.Values;

class ChurnTest {
  private static Churn churn(String text, long preload, Long vacuumEvery) {
    return Churn.parseList(text).get(0).with(preload, vacuumEvery);
  }

  private static Keys batches(int size, int batch) {
    return Keys.of(IntStream.range(0, size).toArray(), batch);
  }

  private static String steps(Keys batches, Operations operations, int commitKeys) {
    Steps steps = new Steps(batches, operations, commitKeys);
    return Stream.generate(() -> steps.next(batches.size()))
        .takeWhile(Objects::nonNull)
        .map(step -> step.kind().name().charAt(0) + "" + (step.to() - step.from()))
        .collect(Collectors.joining(" "));
  }

  @Test
  void aListTakesBareNumbersAndOptions() {
    assertThat(Churn.parseList("none, RANDOM:0.50,.95,window:2k,keep=0.020,500"))
        .map(Churn::name)
        .containsExactly("", "random:0.5", "random:0.95", "window:2000,keep=0.02", "window:500");
  }

  @Test
  void deletesFollowEachBatchOnceThePreloadIsIn() {
    Keys batches = batches(20, 5);
    Operations operations = churn("random:0.5", 5, 4L).draw(batches, 1);

    assertThat(steps(batches, operations, 1)).isEqualTo("I5 I5 D2 I5 D2 V1 D1 I5 D2");
    assertThat(steps(batches, operations, 10)).isEqualTo("I10 D2 I5 D2 V1 D1 I5 D2");
  }

  @Test
  void anExactOrderIsKept() {
    Operations.Builder builder = new Operations.Builder();
    builder.delete(1, 3);
    builder.vacuum(4);
    builder.delete(0, 6);
    builder.vacuum(6);

    assertThat(steps(batches(6, 1), builder.build(true), 1000)).isEqualTo("I3 D1 I1 V1 I2 D1 V1");
  }

  @Test
  void aWindowDeletesTheOldestAndSparesItsShare() {
    Operations all = churn("window:100", 0, null).draw(batches(10_100, 10), 1);
    Operations most = churn("window:100,keep=0.1", 0, null).draw(batches(10_100, 10), 1);

    assertThat(IntStream.range(0, all.deletes()).map(all::row))
        .containsExactlyElementsOf(IntStream.range(0, 10_000).boxed().toList());
    // 50 deletes and a fifth of the live keys, of which there are 100 at the end of a batch.
    assertThat(all.vacuums().get(0).deletes()).isEqualTo(70);
    // Four standard deviations of 10,000 draws.
    assertThat(most.deletes()).isCloseTo(9000, within(120));
  }

  @Test
  void randomDeletesTakeLiveRowsWhateverTheirAge() {
    Operations operations = churn("random:1", 1000, null).draw(batches(2000, 1), 1);
    int[] lifetimes = operations.lifetimes(2000);

    assertThat(IntStream.range(0, 1000).map(operations::row)).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, 1000))
        .allMatch(delete -> operations.row(delete) < operations.insertsBefore(delete));
    // One turnover spares 1/e of the first rows, with a standard deviation below 16.
    assertThat(IntStream.range(0, 1000).filter(row -> lifetimes[row] > 2000).count())
        .isCloseTo(368, within(64L));
  }

  @Test
  void aBatchOfTheModelFollowsALiveKey() {
    Churn churn = churn("random:0.9", 0, null);
    Keys keys =
        TypedWorkload.of(Workloads.batched()).under(churn).generate(RunLengths.fixed(4), 4000, 3);
    int[] lifetimes = churn.draw(keys, 3).lifetimes(keys.size());
    TreeMap<Integer, Integer> rowsByRank = new TreeMap<>();

    for (int row = 0; row < keys.size(); row++) {
      if (row > 0 && row % 4 == 0) {
        assertThat(lifetimes[rowsByRank.lowerEntry(keys.get(row)).getValue()]).isGreaterThan(row);
      }
      rowsByRank.put(keys.get(row), row);
    }
  }

  @Test
  void aUniqueKeyMayComeBackOnlyAfterItsDelete() {
    KeyRows twice =
        new KeyRows(
            KeyDesign.parse("int"), List.of(Values.ofNumbers(row -> row % 2)), batches(3, 1));
    Operations.Builder inTime = new Operations.Builder();
    Operations.Builder late = new Operations.Builder();
    inTime.delete(0, 2);
    late.delete(0, 3);

    assertThat(TypedKeys.sort(twice.with(inTime.build(true)), false).duplicates()).isOne();
    assertThatThrownBy(() -> TypedKeys.sort(twice.with(late.build(true)), false))
        .hasMessageContaining("repeats");
  }
}
