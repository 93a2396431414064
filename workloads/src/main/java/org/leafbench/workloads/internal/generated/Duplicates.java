package org.leafbench.workloads.internal.generated;

import java.util.Arrays;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.Zipf;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** A column with few values, such as a status. Each batch has one of them. */
public final class Duplicates extends ValueWorkload {
  private final int count;
  private final double skew;

  public Duplicates(Choice choice) {
    super("int", IndexKind.SECONDARY);
    Map<String, String> options = choice.options("values", "skew");
    count =
        (int)
            Counts.parse(
                "duplicates:values", options.getOrDefault("values", "100"), 1, Keys.MAX_SIZE);
    skew = Zipf.exponent("duplicates:skew", options.getOrDefault("skew", "0"));
  }

  @Override
  boolean fitsIn(ValueType type) {
    return true;
  }

  /** Any further columns count the rows, as in (status, created_at). */
  @Override
  int column(KeyDesign design) {
    return 0;
  }

  @Override
  Values values(KeyPart part, Keys batches, RandomGenerator random) {
    int[] drawn = new int[batches.size()];
    for (int from = 0; from < drawn.length; from = batches.batchEnd(from)) {
      Arrays.fill(drawn, from, batches.batchEnd(from), Zipf.draw(count, skew, random));
    }
    return Ordinals.values(part, row -> drawn[row], count);
  }
}
