package org.leafbench.engine.h2.internal.twin;

import java.util.function.IntUnaryOperator;

/**
 * The mean memory of a map's keys, as H2's {@code MemoryEstimator} keeps it. A page is charged this
 * mean for a key, and not the key's own size.
 *
 * <p>The first 256 samples are averaged. After that, the nearer a sample is to the mean, the more
 * keys go unmeasured, and the more it weighs in their stead. With a mean of 200, a sample of 230 is
 * off by between a quarter and an eighth, so it stands for 8 keys: it moves the mean by 30 * 8 /
 * 256, and the next 7 are skipped.
 */
final class RunningMean {
  private static final int WINDOW_BITS = 8;
  private static final int WINDOW = 1 << WINDOW_BITS;
  private static final int MOST_DOUBLINGS = WINDOW_BITS - 1;

  /** The mean times the window. */
  private long sum;

  private boolean warm;

  /** The samples so far until the window is full, and from then on the keys still to skip. */
  private int counter;

  /** Returns the mean after one key has been added to a page. */
  int afterKey(int memory) {
    if (!warm) {
      warmUp(memory);
    } else if (counter == 0) {
      counter = sample(memory);
    } else {
      counter--;
    }
    return settle();
  }

  /** Returns the mean after a page has been estimated anew, from its first few keys. */
  int afterPage(int keys, IntUnaryOperator memoryAt) {
    if (warm && counter >= keys) {
      counter -= keys;
      return settle();
    }
    // H2 skips keys at the page's end, and lets the skips of its samples pile up.
    for (int index = 0, end = keys; index < end; index++) {
      if (warm) {
        end -= counter;
        counter += sample(memoryAt.applyAsInt(index));
      } else {
        warmUp(memoryAt.applyAsInt(index));
      }
    }
    return settle();
  }

  private void warmUp(int memory) {
    counter++;
    sum = (sum * counter + error(memory) + counter / 2) / counter;
    warm = counter == WINDOW;
  }

  /** Moves the mean, and returns how many keys to skip. */
  private int sample(int memory) {
    long error = error(memory);
    int doublings = 0;
    while (doublings < MOST_DOUBLINGS && Math.abs(error) << doublings < sum) {
      doublings++;
    }
    sum += ((error >> (MOST_DOUBLINGS - doublings)) + 1) >> 1;
    return (1 << doublings) - 1;
  }

  private long error(int memory) {
    return ((long) memory << WINDOW_BITS) - sum;
  }

  /** Between calls, H2 keeps the counter in one byte and the sum in four. */
  private int settle() {
    counter &= 0xFF;
    sum &= 0xFFFF_FFFFL;
    return (int) (sum >> WINDOW_BITS);
  }
}
