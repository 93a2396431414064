package org.leafbench.policy;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.leafbench.workloads.RunLengths;

/**
 * Waits for the whole batch, and then keeps floor(D(s+r)/2) keys on the left and the rest on the
 * right. The paper defines it only where both leaves fit.
 */
public final class DeferredUneven implements BatchRule {
  private final int capacity;

  /** The left piece, by the number of keys over the capacity; 0 where a piece would not fit. */
  private final int[] left;

  /** Refuses batches that could lead from an empty tree to a cut that does not fit. */
  public DeferredUneven(int capacity, BigDecimal factor, RunLengths batch) {
    SplitRule.checkCapacity(capacity);
    this.capacity = capacity;
    this.left = new int[capacity + 1];
    for (int over = 1; over <= capacity; over++) {
      int piece = factor.multiply(BigDecimal.valueOf((long) capacity + over)).intValue() / 2;
      left[over] = piece >= over && piece <= capacity ? piece : 0;
    }
    if (!alwaysFits(batch.lengths())) {
      long safe = IntStream.rangeClosed(1, capacity).takeWhile(over -> left[over] > 0).count();
      throw new OutOfRangeException(
          "deferred-uneven:"
              + factor.toPlainString()
              + " needs both pieces to fit, which r <= DB/(2-D) ensures: "
              + (safe == 0 ? "no batch" : "batches 1.." + safe)
              + " at capacity "
              + capacity
              + ".");
    }
  }

  private boolean alwaysFits(int[] lengths) {
    BitSet seen = new BitSet();
    Deque<Integer> sizes = new ArrayDeque<>(List.of(0));
    while (!sizes.isEmpty()) {
      int size = sizes.pop();
      if (seen.get(size)) {
        continue;
      }
      seen.set(size);
      for (int length : lengths) {
        if (size + length <= capacity) {
          sizes.push(size + length);
        } else if (leftOf(size + length) > 0) {
          plan(size, length, sizes::push);
        } else {
          return false;
        }
      }
    }
    return true;
  }

  private int leftOf(int total) {
    return total > 2 * capacity ? 0 : left[total - capacity];
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public void plan(int size, int batch, IntConsumer pieces) {
    int piece = leftOf(size + batch);
    if (piece == 0) {
      Deferred.share(size + batch, capacity, pieces);
    } else {
      pieces.accept(piece);
      pieces.accept(size + batch - piece);
    }
  }
}
