package org.leafbench.workloads.internal.key;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workload;

/**
 * Gives typed values to a workload that has only ranks. The last column orders them, and any before
 * it hold one value.
 */
record RankedValues(Workload pattern) implements TypedWorkload {
  @Override
  public KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind) {
    return Objects.requireNonNullElse(key, KeyDesign.RANK).as(kind);
  }

  @Override
  public KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed) {
    Keys keys = generate(batch, size, seed);
    List<Values> columns = new ArrayList<>();
    for (int part = 0; part < design.size(); part++) {
      boolean last = part == design.size() - 1;
      columns.add(Ordinals.values(design.part(part), last ? keys::get : row -> 0, last ? size : 1));
    }
    return new KeyRows(design, columns, keys);
  }

  @Override
  public Keys generate(RunLengths batch, int size, long seed) {
    return pattern.generate(batch, size, seed);
  }
}
