package org.leafbench.explain.internal;

import java.util.SplittableRandom;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;

/** The keys of a table whose fault is known: two BIGINT columns, of which the first is a tenant. */
public enum Planted {
  ASCENDING,
  RANDOM,
  DESCENDING,
  /** Ascending under each of 24 tenants, some busier than others. */
  TENANTS,
  /** The paper's batches. */
  RUNS;

  private static final long BASE = 1L << 57;

  /** Returns the two columns of each row, in insert order. The length counts only for runs. */
  public long[][] rows(int count, int length, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Keys runs = Workloads.batched().generate(RunLengths.fixed(length), count, seed);
    long[][] rows = new long[count][];
    for (int row = 0; row < count; row++) {
      long id =
          switch (this) {
            case ASCENDING, TENANTS -> row;
            case RANDOM -> random.nextLong(BASE);
            case DESCENDING -> count - row;
            case RUNS -> runs.get(row);
          };
      rows[row] =
          new long[] {
            this == TENANTS ? 1000 + random.nextInt(1 + random.nextInt(24)) : 1000, BASE + id
          };
    }
    return rows;
  }
}
