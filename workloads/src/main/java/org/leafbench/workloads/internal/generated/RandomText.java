package org.leafbench.workloads.internal.generated;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Distinct text in random order, whose widths are drawn from a distribution. */
public final class RandomText extends ValueWorkload {
  private final RunLengths widths;

  public RandomText(Choice choice) {
    super("text", IndexKind.UNIQUE);
    widths = widths(choice.options("width").getOrDefault("width", "uniform:10..60"));
  }

  private static RunLengths widths(String text) {
    try {
      // A range, which would be a list of batches, is one distribution here.
      return RunLengths.parseList(text.matches("\\d.*\\.\\..*") ? "uniform:" + text : text).get(0);
    } catch (BadInputException e) {
      throw new BadInputException(String.valueOf(e.getMessage()).replace("--batch", "text:width"));
    }
  }

  @Override
  boolean fitsIn(ValueType type) {
    return type.isText();
  }

  @Override
  Values values(KeyPart part, Keys batches, RandomGenerator random) {
    int[] order = IntStream.range(0, batches.size()).toArray();
    ArraySampler.shuffle(random::nextLong, order);
    int[] drawn = new int[order.length];
    Arrays.setAll(drawn, row -> widths.draw(random));
    return Ordinals.ofWidths(part, row -> order[row], order.length, row -> drawn[row]);
  }

  @Override
  public boolean isUniform() {
    return true;
  }
}
