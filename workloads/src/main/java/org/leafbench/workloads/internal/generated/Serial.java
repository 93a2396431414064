package org.leafbench.workloads.internal.generated;

import java.util.random.RandomGenerator;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** The ids 1, 2, 3 and so on, as a sequence or AUTO_INCREMENT gives them. */
public final class Serial extends ValueWorkload {
  public Serial() {
    super("bigint", IndexKind.PRIMARY);
  }

  @Override
  boolean fitsIn(ValueType type) {
    return true;
  }

  @Override
  Values values(KeyPart part, Keys batches, RandomGenerator random) {
    return Ordinals.values(part, row -> row, batches.size());
  }
}
