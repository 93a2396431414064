package org.leafbench.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.policy.LocalRule;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

class SamplerTest {
  private static final long BATCHES = 300_000;

  /** Steps that are shorter than a block keep a sampler from its table. */
  @ParameterizedTest
  @CsvSource({
    "even,240,60,true",
    "even,240,200,true",
    "even,255,255,true",
    "even,2,1,true",
    "even,20,70,false",
    "even,256,60,false",
    "fraction:0.75,47,12,true",
    "deferred,48,24,true",
    "optimal,48,25,true",
    "oblivious,48,25,true",
    "two-size,48,20,true"
  })
  void blocksGrowTheSameTreeAsSingleBatches(
      String policy, int capacity, int length, boolean tabled) {
    RunLengths batch = RunLengths.fixed(length);
    LocalRule rule = (LocalRule) Catalog.standard().rule(Choice.parse(policy), capacity, batch);
    long keys = BATCHES * length + length / 2;
    Sampler inBlocks = new Sampler(rule, batch, keys, 7);
    Sampler inSteps = new Sampler(rule, batch, keys, 7);
    assertThat(OutcomeTable.of(rule, length, BATCHES) != null).isEqualTo(tabled);

    for (long stop : new long[] {keys / 7, keys / 2 + 1, keys}) {
      inBlocks.growTo(stop);
      while (inSteps.keys() < stop) {
        inSteps.growTo(Math.min(stop, inSteps.keys() + 100L * length));
      }

      assertThat(inBlocks.keys()).isEqualTo(inSteps.keys());
      assertThat(inBlocks.histogram()).isEqualTo(inSteps.histogram());
      assertThat(inBlocks.timeAveragedFill()).isEqualTo(inSteps.timeAveragedFill());
    }
  }
}
