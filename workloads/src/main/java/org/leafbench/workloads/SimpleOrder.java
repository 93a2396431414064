package org.leafbench.workloads;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.rng.sampling.ArraySampler;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** Orders in which a batch is only a unit of work, and moves no key. */
enum SimpleOrder implements TypedWorkload {
  ASCENDING,
  DESCENDING,
  RANDOM;

  @Override
  public Keys generate(RunLengths batch, int size, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] ranks = new int[size];
    Arrays.setAll(ranks, index -> this == DESCENDING ? size - 1 - index : index);
    if (this == RANDOM) {
      ArraySampler.shuffle(random::nextLong, ranks);
    }
    return new Keys(ranks, Keys.batchEnds(batch, size, random));
  }

  @Override
  public boolean isUniform() {
    return this == RANDOM;
  }
}
