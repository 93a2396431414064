package org.leafbench.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BatchedTest {
  private static int[] ranks(int batch, int size, long seed) {
    Keys keys = Workloads.batched().generate(RunLengths.fixed(batch), size, seed);
    return IntStream.range(0, size).map(keys::get).toArray();
  }

  @Property(seed = "1", tries = 200)
  void everyBatchIsAnAscendingRunDirectlyAfterAStoredKey(
      @ForAll @IntRange(min = 1, max = 30) int batch,
      @ForAll @IntRange(min = 1, max = 40) int batches,
      @ForAll long seed) {
    int[] ranks = ranks(batch, batch * batches, seed);
    TreeSet<Integer> stored = new TreeSet<>();
    for (int i = 0; i < ranks.length; i++) {
      if (i % batch > 0) {
        assertThat(stored.lower(ranks[i])).isEqualTo(ranks[i - 1]);
      } else if (i > 0) {
        assertThat(stored.lower(ranks[i])).isNotNull();
      }
      stored.add(ranks[i]);
    }
    assertThat(stored).containsExactlyElementsOf(IntStream.range(0, ranks.length).boxed().toList());
  }

  @Test
  void theStoredKeyIsChosenUniformlyEvenInsideEarlierRuns() {
    int samples = 24_000;
    int stored = 12;
    int[] hits = new int[stored + 1];
    for (int seed = 0; seed < samples; seed++) {
      // With nothing inserted later, the last batch's first rank counts the keys before it.
      hits[ranks(4, stored + 4, seed)[stored]]++;
    }
    double chance = 1.0 / stored;
    double deviation = Math.sqrt(samples * chance * (1 - chance));
    assertThat(hits[0]).isZero();
    for (int place = 1; place <= stored; place++) {
      assertThat((double) hits[place]).isCloseTo(samples * chance, within(4 * deviation));
    }
  }

  @Test
  void theSeedDecidesTheKeys() {
    assertThat(ranks(5, 500, 1)).isEqualTo(ranks(5, 500, 1)).isNotEqualTo(ranks(5, 500, 2));
  }

  @Test
  void keysThatAreNotRanksAreRefused() {
    assertThatThrownBy(() -> Keys.of(new int[] {0, 1, 1}, 1)).hasMessageContaining("each once");
  }
}
