package org.leafbench.explain.internal.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.internal.live.Ranges;

class EntryHashesTest {
  private static final int ROWS = 100_000;
  private static final Ranges QUARTER = Ranges.of(0.25);

  private static EntryHashes read(LongStream keys, Ranges ranges) {
    long[] all = keys.sorted().toArray();
    return new EntryHashes(
        IntStream.range(0, all.length)
            .filter(rank -> ranges.next(rank, all.length) == rank)
            .mapToLong(rank -> all[rank])
            .toArray(),
        ranges,
        all.length);
  }

  @Test
  void equalEntriesAreMatchedOneByOne() {
    EntryHashes before = read(LongStream.of(1, 1, 1, 2), Ranges.ALL);
    assertThat(before.replacedBy(read(LongStream.of(1, 2, 2, 2, 3), Ranges.ALL))).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 500, 3000, 40_000})
  void rangesThatGrowthHasShiftedShowNothingReplaced(int appended) {
    EntryHashes after = read(LongStream.range(0, ROWS + appended), QUARTER);
    assertThat(read(LongStream.range(0, ROWS), QUARTER).replacedBy(after)).isZero();
    assertThat(read(LongStream.range(0, ROWS), Ranges.ALL).replacedBy(after)).isZero();
  }

  @Test
  void aWindowThatMovedIsCountedAtTheEnds() {
    EntryHashes after = read(LongStream.range(600, ROWS + 600), QUARTER);
    assertThat(read(LongStream.range(0, ROWS), QUARTER).replacedBy(after)).isEqualTo(600);
  }

  @Test
  void changedKeysAreEstimatedFromTheRanges() {
    long[] keys = new SplittableRandom(1).longs(ROWS + 10_000).toArray();
    EntryHashes before = read(LongStream.of(keys).limit(ROWS), QUARTER);
    EntryHashes after = read(LongStream.of(keys).skip(10_000), QUARTER);
    // 2,500 of them are read, give or take 50. Three times that is 6%.
    assertThat(before.replacedBy(after)).isCloseTo(10_000, Offset.offset(600L));
  }
}
