package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.leafbench.engine.internal.live.Ranges;

class RangesTest {
  @Property(tries = 50, seed = "1")
  void rangesHoldTheirShareAndBothEnds(
      @ForAll @IntRange(min = 2000, max = 20_000) int total,
      @ForAll @IntRange(min = 0, max = 5) int halvings) {
    Ranges ranges = Ranges.of(Math.scalb(1.0, -halvings));
    long[] read = LongStream.range(0, total).filter(at -> ranges.next(at, total) == at).toArray();

    assertThat(read).startsWith(0).endsWith(total - 1L);
    // Each of the 32 edges is rounded to an entry.
    assertThat(read.length).isCloseTo(total >> halvings, within(32));
    assertThat(
            LongStream.range(1, read.length).filter(at -> read[(int) at] > read[(int) at - 1] + 1))
        .hasSize(halvings == 0 ? 0 : 15);
  }
}
