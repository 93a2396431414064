package org.leafbench.workloads;

import java.util.List;
import java.util.OptionalInt;
import java.util.random.RandomGenerator;

/** How long the batches are. */
public final class RunLengths {
  /** The longest batch. */
  public static final int MAX_LENGTH = 1_000_000;

  private final int length;

  private RunLengths(int length) {
    this.length = length;
  }

  /** Returns batches that all have one length. */
  public static RunLengths fixed(int length) {
    if (length < 1 || length > MAX_LENGTH) {
      throw new BadInputException("A batch holds 1 to 1,000,000 keys, not " + length + ".");
    }
    return new RunLengths(length);
  }

  /** Reads the value of {@code --batch}: each item is the batch of one cell. */
  public static List<RunLengths> parseList(String text) {
    return Counts.parseList("--batch", text, 1, MAX_LENGTH).stream()
        .map(RunLengths::fixed)
        .toList();
  }

  /** Returns the one length that every batch has, if there is one. */
  public OptionalInt fixedLength() {
    return OptionalInt.of(length);
  }

  /** Returns the lengths that can occur, ascending. */
  public int[] lengths() {
    return new int[] {length};
  }

  /** Returns the chance of each of {@link #lengths()}. */
  public double[] probabilities() {
    return new double[] {1};
  }

  public double mean() {
    return length;
  }

  /** Returns the length of the next batch. */
  public int draw(RandomGenerator random) {
    return length;
  }

  /** Rounds a number of keys down to whole batches. */
  public long wholeBatches(long keys) {
    return keys - keys % length;
  }

  /** Returns the form that {@code --batch} takes and results show. */
  @Override
  public String toString() {
    return Integer.toString(length);
  }
}
