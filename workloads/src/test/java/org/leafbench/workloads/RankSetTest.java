package org.leafbench.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RankSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 4096, 4097, 300_000})
  void agreesWithASortedSet(int size) {
    Random random = new Random(size);
    RankSet ranks = new RankSet(size);
    TreeSet<Integer> expected = new TreeSet<>();
    for (int step = 0; step < 2000; step++) {
      int rank = random.nextInt(size);
      Integer above = expected.higher(rank);
      if (above != null && random.nextInt(4) > 0) {
        ranks.remove(above);
        expected.remove(above);
      } else {
        ranks.add(rank);
        expected.add(rank);
      }
      int low = random.nextInt(size);
      int next = Objects.requireNonNullElse(expected.higher(low), size);
      assertThat(ranks.holdsAnyBetween(low, next)).isFalse();
      assertThat(ranks.holdsAnyBetween(low, Math.min(size, next + 1))).isEqualTo(next < size);
      assertThat(ranks.holdsAnyBetween(low, size)).isEqualTo(next < size);
    }
  }
}
