package org.leafbench.workloads.internal.churn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.leafbench.workloads.Keys;

class CheckpointsTest {
  @Test
  void oneComesFirstOneAfterEachIntervalAndOneLast() {
    assertThat(places(25, 1, 10, Churn.NONE)).containsExactly(0L, 10L, 20L, 25L);
  }

  @Test
  void theLastIsNotTakenTwice() {
    assertThat(places(20, 1, 10, Churn.NONE)).containsExactly(0L, 10L, 20L);
  }

  @Test
  void oneWaitsForTheEndOfAShortBatch() {
    assertThat(places(32, 4, 10, Churn.NONE)).containsExactly(0L, 12L, 20L, 32L);
  }

  @Test
  void oneCutsALongBatch() {
    assertThat(places(40, 40, 10, Churn.NONE)).containsExactly(0L, 10L, 20L, 30L, 40L);
  }

  @Test
  void withoutAnIntervalThereAreNone() {
    assertThat(places(40, 4, 0, Churn.NONE)).isEmpty();
  }

  @Property(tries = 200, seed = "20")
  void deletesCountAsOperationsAndNoIntervalIsTwiceItsLength(
      @ForAll @IntRange(min = 1, max = 30) int batch,
      @ForAll @IntRange(min = 1, max = 90) int interval) {
    int keys = 40 * batch;
    Churn churn = Churn.parseList("random:0.5").get(0);
    List<Long> places = places(keys, batch, interval, churn);
    assertThat(places).isSorted().startsWith(0L).endsWith(keys + churn.randomDeletes(keys));
    for (int i = 1; i < places.size(); i++) {
      assertThat(places.get(i) - places.get(i - 1)).isLessThan(2L * interval);
    }
  }

  private static List<Long> places(int keys, int batch, long interval, Churn churn) {
    Keys order = Keys.of(IntStream.range(0, keys).toArray(), batch);
    Steps steps = new Steps(order, churn.draw(order, 1), 1000, interval);
    List<Long> places = new ArrayList<>();
    for (Step step = steps.next(keys); step != null; step = steps.next(keys)) {
      if (step.kind() == Step.Kind.CHECKPOINT) {
        places.add((long) steps.inserted() + steps.deleted());
      }
    }
    return places;
  }
}
