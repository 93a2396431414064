package org.leafbench.explain.internal.reading;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.Ranges;

/** The entries of one reading, as hashes in the index's order, to compare with another's. */
final class EntryHashes {
  private final long[] hashes;
  private final Ranges ranges;
  private final long live;

  /** The entries that only one reading has, between two that both have. */
  private record Gap(int went, int came) {}

  EntryHashes(long[] hashes, Ranges ranges, long live) {
    this.hashes = hashes;
    this.ranges = ranges;
    this.live = live;
  }

  static EntryHashes of(Reading reading) {
    Identity identity = reading.index().identity();
    long[] rows =
        identity.row() == null ? new long[reading.size()] : reading.positions(identity.row());
    return new EntryHashes(
        reading.keys().hashes(identity.parts(), rows), reading.ranges(), reading.live());
  }

  /** Counts the entries that went while others took their place. Of ranges, it is an estimate. */
  long replacedBy(EntryHashes later) {
    int[] went = gaps(later);
    int[] came = later.gaps(this);
    if (ranges.isAll() && later.ranges.isAll()) {
      return Math.min(Arrays.stream(went).sum(), Arrays.stream(came).sum());
    }
    boolean changed =
        live == later.live && ranges.equals(later.ranges) && !Arrays.equals(hashes, later.hashes);
    return Math.max(changed ? 1 : 0, estimate(went, came, later));
  }

  /**
   * Ranges are placed by rank, so they shift as entries come and go, and only what lies between two
   * common entries of one range can be compared. The largest gaps are taken for the seams between
   * ranges. The index's two ends are in both readings, and stand only for themselves.
   */
  private long estimate(int[] went, int[] came, EntryHashes later) {
    int last = went.length - 1;
    List<Gap> inner =
        IntStream.range(1, last)
            .filter(gap -> went[gap] + came[gap] > 0)
            .mapToObj(gap -> new Gap(went[gap], came[gap]))
            .sorted(Comparator.comparingInt(gap -> -gap.went() - gap.came()))
            .skip(Math.max(ranges.count(), later.ranges.count()) - 1L)
            .toList();
    double gone = inner.stream().mapToInt(Gap::went).sum();
    double fresh = inner.stream().mapToInt(Gap::came).sum();
    double scale = (double) live / Math.max(1, last + gone);
    gone *= scale;
    fresh *= scale;
    for (int end : new int[] {0, last}) {
      if (went[end] < rangeLength() && came[end] < later.rangeLength()) {
        gone += went[end];
        fresh += came[end];
      }
    }
    long grown = later.live - live;
    // With no entry in common, either all were replaced or the ranges have moved apart.
    return last == 0 && Math.abs(grown) < rangeLength()
        ? Math.min(live, later.live)
        : Math.round(Math.min((double) Math.min(live, later.live), grown >= 0 ? gone : fresh));
  }

  private int rangeLength() {
    return hashes.length / ranges.count();
  }

  /** Counts the entries that the other lacks: before each common entry, and after the last. */
  private int[] gaps(EntryHashes other) {
    long[] sorted = Arrays.stream(other.hashes).sorted().toArray();
    int[] taken = new int[sorted.length + 1];
    IntStream.Builder gaps = IntStream.builder();
    int gap = 0;
    for (long hash : hashes) {
      int first = firstNotBelow(sorted, hash);
      int twin = first + taken[first];
      if (twin < sorted.length && sorted[twin] == hash) {
        taken[first]++;
        gaps.add(gap);
        gap = 0;
      } else {
        gap++;
      }
    }
    return gaps.add(gap).build().toArray();
  }

  /** Equal hashes are equal keys of rows that cannot be told apart, and each is matched once. */
  private static int firstNotBelow(long[] sorted, long hash) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < hash) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
