package org.leafbench.theory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.Oblivious;
import org.leafbench.workloads.RunLengths;

/**
 * Searches, with CMA-ES, for the limits that make the oblivious rule's worst exact fill highest.
 */
public final class ObliviousSearch {
  private static final int POPULATION = 12;

  /** Lets the mean fill decide what the worst fill leaves open, such as the cuts of long runs. */
  private static final double WEIGHT_OF_MEAN = 0.03;

  private static final double[] START = {0.35, 0.75, 0.6, 0.1, 0.1};
  private static final double[] STEP = {0.04, 0.04, 0.02, 0.05, 0.05};

  /** Some limits, with the lowest limit fill that they gave and the case that gave it. */
  public record Finding(Oblivious.Limits limits, double worstFill, int capacity, int batch) {}

  private final List<Integer> capacities;
  private final Consumer<Finding> onImprovement;
  private @Nullable Finding best;
  private double bestScore;

  public ObliviousSearch(List<Integer> capacities, Consumer<Finding> onImprovement) {
    this.capacities = List.copyOf(capacities);
    this.onImprovement = onImprovement;
  }

  /** Runs the search. The same seed gives the same result. */
  public Finding run(int generations, long seed) {
    double[] ones = new double[START.length];
    Arrays.fill(ones, 1);
    new CMAESOptimizer(
            generations,
            0,
            true,
            0,
            5,
            new Well19937c(seed),
            false,
            (round, previous, current) -> false)
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(this::score),
            GoalType.MAXIMIZE,
            new InitialGuess(START),
            new SimpleBounds(new double[START.length], ones),
            new CMAESOptimizer.Sigma(STEP),
            new CMAESOptimizer.PopulationSize(POPULATION));
    return requireNonNull(best);
  }

  private double score(double[] point) {
    double[] x = Arrays.stream(point).map(value -> Math.round(1000 * value) / 1000.0).toArray();
    Oblivious.Limits limits = new Oblivious.Limits(x[0], x[1], x[2], x[3], x[4]);
    List<Finding> all =
        capacities.stream().flatMap(capacity -> fills(limits, capacity).stream()).toList();
    Finding worst = Collections.min(all, Comparator.comparingDouble(Finding::worstFill));
    double score =
        worst.worstFill()
            + WEIGHT_OF_MEAN * all.stream().mapToDouble(Finding::worstFill).average().orElseThrow();
    if (score > bestScore) {
      best = worst;
      bestScore = score;
      onImprovement.accept(worst);
    }
    return score;
  }

  /**
   * Tries every batch up to one leaf, where the fill is lowest and most uneven, and some beyond.
   */
  private static List<Finding> fills(Oblivious.Limits limits, int capacity) {
    Oblivious rule = new Oblivious(capacity, limits);
    return IntStream.rangeClosed(1, 5 * capacity)
        .filter(batch -> batch <= capacity || batch % (capacity / 8 + 1) == 0)
        .parallel()
        .mapToObj(
            batch ->
                new Finding(
                    limits,
                    new Theory(rule, RunLengths.fixed(batch)).limit().fill(),
                    capacity,
                    batch))
        .toList();
  }
}
