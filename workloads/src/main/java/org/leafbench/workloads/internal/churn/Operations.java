package org.leafbench.workloads.internal.churn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/**
 * The deletes and vacuums of a workload. Its inserts are its rows, in order. A delete names an
 * earlier row, and a key that comes back after a delete is a new row.
 */
public final class Operations {
  public static final Operations NONE = new Builder().build(false);

  private final int[] rows;
  private final int[] insertsBefore;
  private final List<Vacuum> vacuums;
  private final boolean exact;

  /** A vacuum, by the operations that come before it. */
  public record Vacuum(int inserts, int deletes) {}

  /** Takes operations in order. */
  public static final class Builder {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder insertsBefore = IntStream.builder();
    private final List<Vacuum> vacuums = new ArrayList<>();
    private int deletes;

    /** Deletes a live row, after so many inserts. */
    public void delete(int row, int inserts) {
      rows.add(row);
      insertsBefore.add(inserts);
      deletes++;
    }

    public void vacuum(int inserts) {
      vacuums.add(new Vacuum(inserts, deletes));
    }

    /** Takes whether the order is the user's own, so that no insert may pass a delete. */
    public Operations build(boolean exact) {
      return new Operations(
          rows.build().toArray(), insertsBefore.build().toArray(), vacuums, exact);
    }
  }

  private Operations(int[] rows, int[] insertsBefore, List<Vacuum> vacuums, boolean exact) {
    this.rows = rows;
    this.insertsBefore = insertsBefore;
    this.vacuums = List.copyOf(vacuums);
    this.exact = exact;
  }

  /**
   * Returns these operations with more vacuums.
   *
   * @param interval the deletes between two of them, given the keys that are live
   */
  Operations vacuumed(LongUnaryOperator interval) {
    List<Vacuum> all = new ArrayList<>(vacuums);
    for (int done = 1, last = 0; done <= rows.length; done++) {
      int inserts = insertsBefore[done - 1];
      if (done - last >= interval.applyAsLong(inserts - done)) {
        all.add(new Vacuum(inserts, done));
        last = done;
      }
    }
    all.sort(Comparator.comparingInt(Vacuum::deletes).thenComparingInt(Vacuum::inserts));
    return new Operations(rows, insertsBefore, all, exact);
  }

  public int deletes() {
    return rows.length;
  }

  /** Returns the row that a delete removes. */
  public int row(int delete) {
    return rows[delete];
  }

  /** Counts the inserts that come before a delete; more than any for one past the last. */
  public int insertsBefore(int delete) {
    return delete < rows.length ? insertsBefore[delete] : Integer.MAX_VALUE;
  }

  public List<Vacuum> vacuums() {
    return vacuums;
  }

  /** Returns the inserts before each delete, and then before each vacuum. */
  public IntStream interruptions() {
    return IntStream.concat(
        Arrays.stream(insertsBefore), vacuums.stream().mapToInt(Vacuum::inserts));
  }

  public boolean isExact() {
    return exact;
  }

  /** Returns for each of so many rows the inserts before its delete, or more than any. */
  public int[] lifetimes(int size) {
    int[] ends = new int[size];
    Arrays.fill(ends, Integer.MAX_VALUE);
    for (int delete = 0; delete < rows.length; delete++) {
      ends[rows[delete]] = insertsBefore[delete];
    }
    return ends;
  }
}
