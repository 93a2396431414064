package org.leafbench.workloads;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** How long the batches are: all of one length, or drawn from a distribution. */
public final class RunLengths {
  /** The longest batch. */
  public static final int MAX_LENGTH = 1_000_000;

  private final String name;
  private final int[] lengths;
  private final double[] probabilities;
  private final double[] cumulative;
  private final double mean;

  /** Takes the weight of each length, on any scale. */
  RunLengths(String name, SortedMap<Integer, Double> weights) {
    double total = weights.values().stream().mapToDouble(Double::doubleValue).sum();
    this.name = name;
    this.lengths = weights.keySet().stream().mapToInt(Integer::intValue).toArray();
    this.probabilities = weights.values().stream().mapToDouble(weight -> weight / total).toArray();
    this.cumulative = new double[lengths.length];
    Arrays.setAll(cumulative, i -> probabilities[i] + (i == 0 ? 0 : cumulative[i - 1]));
    this.mean =
        IntStream.range(0, lengths.length).mapToDouble(i -> lengths[i] * probabilities[i]).sum();
  }

  /** Returns batches that all have one length. */
  public static RunLengths fixed(int length) {
    if (length < 1 || length > MAX_LENGTH) {
      throw new BadInputException("A batch holds 1 to 1,000,000 keys, not " + length + ".");
    }
    return new RunLengths(Integer.toString(length), new TreeMap<>(Map.of(length, 1.0)));
  }

  /** Reads the value of {@code --batch}: each item is the batch of one cell. */
  public static List<RunLengths> parseList(String text) {
    Map<String, RunLengths> all = new LinkedHashMap<>();
    long lengths = 0;
    for (String item : text.split(",", -1)) {
      List<RunLengths> batches =
          item.matches("\\s*\\p{Alpha}.*")
              ? List.of(Distributions.of(Choice.parse(item)))
              : Counts.parseList("--batch", item, 1, MAX_LENGTH).stream()
                  .map(RunLengths::fixed)
                  .toList();
      for (RunLengths batch : batches) {
        all.putIfAbsent(batch.name, batch);
        lengths += batch.lengths.length;
      }
      if (lengths > 2 * MAX_LENGTH) {
        throw new BadInputException("--batch holds more than 2,000,000 lengths. Shorten the list.");
      }
    }
    return List.copyOf(all.values());
  }

  /** Returns the one length that every batch has, if there is one. */
  public OptionalInt fixedLength() {
    return lengths.length == 1 ? OptionalInt.of(lengths[0]) : OptionalInt.empty();
  }

  /** Returns the lengths that can occur, ascending. */
  public int[] lengths() {
    return lengths.clone();
  }

  /** Returns the chance of each of {@link #lengths()}. */
  public double[] probabilities() {
    return probabilities.clone();
  }

  public int shortest() {
    return lengths[0];
  }

  public int longest() {
    return lengths[lengths.length - 1];
  }

  public double mean() {
    return mean;
  }

  /** Returns the length of the next batch. */
  public int draw(RandomGenerator random) {
    if (lengths.length == 1) {
      return lengths[0];
    }
    int found = Arrays.binarySearch(cumulative, random.nextDouble());
    return lengths[Math.min(lengths.length - 1, found < 0 ? -found - 1 : found)];
  }

  /**
   * Rounds a number of keys down to whole batches. Where lengths vary the last batch is cut short
   * instead, and only fewer keys than the mean batch count as none.
   */
  public long wholeBatches(long keys) {
    if (lengths.length == 1) {
      return keys - keys % lengths[0];
    }
    return (double) keys < mean ? 0 : keys;
  }

  /** Returns the form that {@code --batch} takes and results show. */
  @Override
  public String toString() {
    return name;
  }
}
