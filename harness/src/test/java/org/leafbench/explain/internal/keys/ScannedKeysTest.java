package org.leafbench.explain.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

class ScannedKeysTest {
  private static final KeyDesign DESIGN = KeyDesign.parse("text,int desc").as(IndexKind.SECONDARY);

  /** In an order that ignores case, which the bytes do not have. */
  private static ScannedKeys.Rows scan() {
    ScannedKeys keys = new ScannedKeys(DESIGN, rows -> {});
    String[] words = {null, "a", "a", "a", "B", "c"};
    int[] numbers = {1, 9, 9, 2, 5, 5};
    long[] positions = {30, -10, 20, 20, 0, 50};
    for (int rank = 0; rank < words.length; rank++) {
      if (words[rank] == null) {
        keys.addNull(0);
      } else {
        keys.addBytes(0, words[rank].getBytes(StandardCharsets.UTF_8));
      }
      keys.addNumber(1, numbers[rank]);
      keys.endRow(new long[] {positions[rank]}, -rank, 0);
    }
    return keys.inOrder(keys.rowsByRank(keys.positions(0), false), true);
  }

  private static int[] ranks(TypedKeys keys) {
    return IntStream.range(0, keys.size()).map(keys.order()::get).toArray();
  }

  @Test
  void rowsComeInInsertOrderAndKeepTheDatabasesRanks() {
    TypedKeys keys = scan().keys();
    assertThat(ranks(keys)).containsExactly(1, 4, 3, 2, 0, 5);
    assertThat(keys.duplicates()).isEqualTo(1);
    assertThat(keys.sharedParts(2, 3)).isEqualTo(1);
    assertThat(keys.sharedParts(4, 5)).isZero();
    assertThat(keys.hasNull(4)).isTrue();
    assertThat(ranks(TypedKeys.sort(scan().plain(), true))).containsExactly(2, 1, 4, 3, 0, 5);
  }

  @Property(tries = 60, seed = "4")
  void oldRowsKeepTheirOrderAmongNewAndDeadOnes(
      @ForAll @IntRange(min = 1, max = 200) int size,
      @ForAll @IntRange(max = 500) int added,
      @ForAll @IntRange(max = 300) int dead,
      @ForAll long seed) {
    KeyDesign design = KeyDesign.parse("int,bigint");
    SplittableRandom random = new SplittableRandom(seed);
    long[] tenants = random.longs(size, 0, 1 + random.nextInt(size)).toArray();
    long[] ids =
        random.nextBoolean() ? random.longs(size).toArray() : LongStream.range(0, size).toArray();
    TypedKeys old =
        TypedKeys.sort(
            new KeyRows(
                design,
                List.of(Values.ofNumbers(row -> tenants[row]), Values.ofNumbers(row -> ids[row])),
                Keys.of(IntStream.range(0, size).toArray(), 1)),
            false);
    TypedKeys all =
        DeadRows.among(Continuation.of(new Landings(old), added, size, seed), size, dead);
    assertThat(all.size()).isEqualTo(size + added + dead);
    assertThat(all.duplicates()).isZero();
    assertThat(IntStream.range(0, all.size()).map(all::row).filter(row -> row < size).toArray())
        .containsExactly(IntStream.range(0, size).map(old::row).toArray());
  }
}
