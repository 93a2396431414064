package org.leafbench.workloads.internal.generated;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** A workload that makes the values of one column. Its ranks are whatever order those have. */
abstract class ValueWorkload implements TypedWorkload {
  private final KeyDesign own;

  /** Takes the index that the values go into when the user names none. */
  ValueWorkload(String key, IndexKind kind) {
    own = KeyDesign.parse(key).as(kind);
  }

  /** Tells whether the values can be stored in this type. Any other keeps only their order. */
  abstract boolean fitsIn(ValueType type);

  /** Draws a value for each row. The same random numbers give the same order in every type. */
  abstract Values values(KeyPart part, Keys batches, RandomGenerator random);

  /** Returns the column that holds the values. */
  int column(KeyDesign design) {
    return design.size() - 1;
  }

  @Override
  public final KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind) {
    KeyDesign columns = Objects.requireNonNullElse(key, own);
    return columns.as(kind != null || columns.isRank() ? kind : own.kind());
  }

  @Override
  public final KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed) {
    KeyPart part = design.part(column(design));
    if (!fitsIn(part.type())) {
      return TypedWorkload.super.rows(design, batch, size, seed);
    }
    Keys batches = Workloads.of(Choice.parse("ascending")).generate(batch, size, seed);
    Values values = values(part, batches, new SplittableRandom(seed).split());
    return Ordinals.around(design, column(design), values, batches);
  }

  @Override
  public final Keys generate(RunLengths batch, int size, long seed) {
    return TypedKeys.sort(rows(own, batch, size, seed), false).order();
  }
}
