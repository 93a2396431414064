package org.leafbench.workloads;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The distributions of run lengths that {@code --batch} takes by name. */
final class Distributions {
  /** A geometric tail is cut off where longer runs have less than this chance in all. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Keeps that cut-off below the longest batch. */
  private static final int MAX_MEAN = 20_000;

  private static final Map<String, Function<String, SortedMap<Integer, Double>>> KNOWN =
      new TreeMap<>(
          Map.of(
              "geometric", Distributions::geometric,
              "uniform", Distributions::uniform,
              "mix", Distributions::mix,
              "floor", Distributions::floor));

  private Distributions() {}

  static RunLengths of(Choice choice) {
    return new RunLengths(
        choice.toString(), choice.among("--batch distribution", KNOWN).apply(choice.argument()));
  }

  private static SortedMap<Integer, Double> geometric(String mean) {
    return tail(1, Counts.parse("the mean in geometric:MEAN", mean, 1, MAX_MEAN) - 1);
  }

  private static SortedMap<Integer, Double> floor(String argument) {
    String[] parts =
        two(argument, "\\+", "floor:100+20, for at least 100 keys and 20 more on average");
    return tail(
        (int) Counts.parse("the floor", parts[0], 1, RunLengths.MAX_LENGTH / 2),
        Counts.parse("the tail's mean", parts[1], 0, MAX_MEAN));
  }

  private static SortedMap<Integer, Double> uniform(String argument) {
    String[] parts = two(argument, "\\.\\.", "uniform:10..200");
    int least = length(parts[0]);
    int most =
        (int)
            Counts.parse("the end of uniform:" + argument, parts[1], least, RunLengths.MAX_LENGTH);
    SortedMap<Integer, Double> weights = new TreeMap<>();
    IntStream.rangeClosed(least, most).forEach(length -> weights.put(length, 1.0));
    return weights;
  }

  private static SortedMap<Integer, Double> mix(String argument) {
    SortedMap<Integer, Double> weights = new TreeMap<>();
    for (String item : argument.split("\\+", -1)) {
      String[] parts = item.contains("@") ? item.split("@", 2) : new String[] {item, "1"};
      if (parts[0].isBlank()
          || !parts[1].matches("\\d{0,9}\\.?\\d{1,9}")
          || Double.parseDouble(parts[1]) == 0) {
        throw new BadInputException(
            "--batch mix:"
                + argument
                + " needs lengths with weights above 0, as in mix:1@9+500@1.");
      }
      weights.merge(length(parts[0]), Double.parseDouble(parts[1]), Double::sum);
    }
    return weights;
  }

  private static SortedMap<Integer, Double> tail(int floor, long meanExtra) {
    double goesOn = (double) meanExtra / (double) (meanExtra + 1);
    SortedMap<Integer, Double> weights = new TreeMap<>();
    for (double weight = 1; weight > NEGLIGIBLE; weight *= goesOn) {
      weights.put(floor + weights.size(), weight);
    }
    return weights;
  }

  private static int length(String text) {
    return (int) Counts.parse("a length in --batch", text, 1, RunLengths.MAX_LENGTH);
  }

  private static String[] two(String argument, String separator, String example) {
    String[] parts = argument.split(separator, -1);
    if (parts.length != 2) {
      throw new BadInputException(
          "--batch: cannot read '" + argument + "'. Write it like " + example + ".");
    }
    return parts;
  }
}
