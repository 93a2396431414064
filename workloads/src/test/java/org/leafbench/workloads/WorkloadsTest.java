package org.leafbench.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadsTest {
  private static final List<String> ALL =
      List.of(
          "batched:direction=descending",
          "batched:zipf=1.2",
          "ascending",
          "descending",
          "random",
          "streams:k=5",
          "prefixed",
          "nearly-ascending:clocks=3,skew=40");

  private static int[] ranks(String workload, String batch, int size, long seed) {
    Keys keys =
        Workloads.of(Choice.parse(workload))
            .generate(RunLengths.parseList(batch).get(0), size, seed);
    return IntStream.range(0, keys.size()).map(keys::get).toArray();
  }

  @Property(seed = "6", tries = 60)
  void everyWorkloadGivesEachKeyOnceAndRepeatsWithItsSeed(
      @ForAll @IntRange(min = 1, max = 300) int size, @ForAll long seed) {
    for (String workload : ALL) {
      for (String batch : List.of("1", "7", "geometric:5")) {
        int[] ranks = ranks(workload, batch, size, seed);
        assertThat(Arrays.stream(ranks).sorted().toArray())
            .isEqualTo(IntStream.range(0, size).toArray());
        assertThat(ranks).isEqualTo(ranks(workload, batch, size, seed));
      }
    }
  }

  @Test
  void descendingBatchesAreTheAscendingOnesTurnedRound() {
    Trace trace = new Trace("", ranks("batched:direction=descending", "10", 5000, 1), List.of());
    assertThat(trace.notes().get(0)).contains("descending runs 100.0%");
  }

  @Test
  void prefixedRunsAreNeverSplit() {
    int[] ranks = ranks("prefixed", "10", 1000, 1);
    assertThat(IntStream.range(0, 1000)).allMatch(index -> ranks[index] % 10 == index % 10);
    assertThat(ranks[0]).isNotEqualTo(ranks[10] - 10);
  }

  @Test
  void streamsAreThatManyAscendingSequences() {
    int[] ranks = ranks("streams:k=5", "1", 1000, 1);
    int[] ages =
        IntStream.range(0, 1000)
            .boxed()
            .sorted(Comparator.comparingInt(index -> ranks[index]))
            .mapToInt(index -> index)
            .toArray();
    assertThat(IntStream.range(1, 1000).filter(rank -> ages[rank] < ages[rank - 1])).hasSize(4);
  }

  @Test
  void nearlyAscendingKeysStrayNoFurtherThanTheSkew() {
    int[] ranks = ranks("nearly-ascending:skew=40", "1", 2000, 1);
    assertThat(
            IntStream.range(0, 2000)
                .map(index -> Math.abs(ranks[index] - index))
                .max()
                .orElseThrow())
        .isBetween(5, 40);
  }

  @Test
  void zipfPutsItsShareDirectlyAfterTheOldestKey() {
    int size = 4000;
    int[] ranks = ranks("batched:zipf=1", "1", size, 1);
    int hits = 0;
    double mean = 0;
    double harmonic = 0;
    for (int index = 1, nearest = size; index < size; index++) {
      harmonic += 1.0 / index;
      mean += 1 / harmonic;
      hits += ranks[index] < nearest ? 1 : 0;
      nearest = Math.min(nearest, ranks[index]);
    }
    // A sum of independent trials has a variance below its mean.
    assertThat((double) hits).isCloseTo(mean, within(4 * Math.sqrt(mean)));
  }

  @ParameterizedTest
  @CsvSource({
    "geometric:50,1,50,2450",
    "uniform:10..20,10,15,10",
    "mix:1@3+9,1,3,12",
    "floor:100+20,100,120,420"
  })
  void lengthsAreDrawnWithTheirMeanAndVariance(
      String text, int shortest, double mean, double variance) {
    RunLengths batch = RunLengths.parseList(text).get(0);
    assertThat(batch.mean()).isCloseTo(mean, within(1e-5));
    SplittableRandom random = new SplittableRandom(1);
    IntSummaryStatistics drawn =
        IntStream.generate(() -> batch.draw(random)).limit(100_000).summaryStatistics();
    assertThat(drawn.getMin()).isEqualTo(shortest);
    assertThat(drawn.getAverage()).isCloseTo(mean, within(4 * Math.sqrt(variance / 100_000)));
  }

  @ParameterizedTest
  @CsvSource({
    "geometric,not a number",
    "uniform:9..3,from 9",
    "uniform:9,uniform:10..200",
    "mix:3@0,weights above 0",
    "poisson:3,Choose from"
  })
  void aBadDistributionSaysHowToWriteIt(String text, String cure) {
    assertThatThrownBy(() -> RunLengths.parseList(text)).hasMessageContaining(cure);
  }
}
