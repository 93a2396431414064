package org.leafbench.workloads.internal.key;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.leafbench.workloads.internal.RankSet;

/** Says in how many leading columns the keys of two ranks agree, without a look at their values. */
final class Prefixes {
  private final byte[] withPrevious;

  /** For each column, the ranks at which it or a column before it changes. */
  private final RankSet[] starts;

  /** Takes what counts the leading columns in which a rank agrees with the rank before. */
  Prefixes(int size, int parts, IntUnaryOperator shared) {
    withPrevious = new byte[size];
    starts = new RankSet[parts];
    Arrays.setAll(starts, part -> new RankSet(size));
    for (int rank = 0; rank < size; rank++) {
      withPrevious[rank] = (byte) (rank == 0 ? 0 : shared.applyAsInt(rank));
      for (int part = withPrevious[rank]; part < parts; part++) {
        starts[part].add(rank);
      }
    }
  }

  /** The first rank shares nothing. */
  int sharedWithPrevious(int rank) {
    return withPrevious[rank];
  }

  int shared(int rank, int otherRank) {
    int low = Math.min(rank, otherRank);
    int high = Math.max(rank, otherRank);
    if (high == low + 1) {
      return withPrevious[high];
    }
    int shared = 0;
    while (shared < starts.length && first(shared, high) <= low) {
      shared++;
    }
    return shared;
  }

  /** Returns the first rank that agrees with this one in a column, and in all before it. */
  int first(int part, int rank) {
    return starts[part].floor(rank);
  }

  /** Returns the ranks whose key equals that of the rank before. */
  BitSet repeats() {
    BitSet repeats = new BitSet();
    for (int rank = 1; rank < withPrevious.length; rank++) {
      if (withPrevious[rank] == starts.length) {
        repeats.set(rank);
      }
    }
    return repeats;
  }
}
