package org.leafbench.workloads.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RankSetTest {
  @Property(seed = "1", tries = 150)
  void answersAsASortedSetDoes(
      @ForAll @IntRange(min = 1, max = 300_000) int bound,
      @ForAll @IntRange(max = 200) int members,
      @ForAll long seed) {
    Random random = new Random(seed);
    RankSet set = new RankSet(bound);
    TreeSet<Integer> model = new TreeSet<>();
    random.ints(members, 0, bound).peek(model::add).forEach(set::add);
    int[] weights = random.ints(bound, 1, 1000).toArray();
    for (int probe :
        IntStream.concat(IntStream.of(0, bound - 1, bound), random.ints(30, 0, bound)).toArray()) {
      assertThat(set.floor(probe)).isEqualTo(Objects.requireNonNullElse(model.floor(probe), -1));
      assertThat(set.ceiling(probe))
          .isEqualTo(Objects.requireNonNullElse(model.ceiling(probe), -1));
      int to = probe + random.nextInt(bound - probe + 1);
      assertThat(set.count(probe, to)).isEqualTo(model.subSet(probe, to).size());
      int skip = random.nextInt(20);
      assertThat(set.select(probe, skip))
          .isEqualTo(model.tailSet(probe).stream().skip(skip).findFirst().orElse(-1));
      int some = Math.min(skip, model.tailSet(probe).size());
      assertThat(set.weigh(probe, some, weights))
          .isEqualTo(model.tailSet(probe).stream().limit(some).mapToInt(at -> weights[at]).sum());
    }
  }
}
