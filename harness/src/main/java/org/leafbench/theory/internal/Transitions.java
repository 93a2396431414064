package org.leafbench.theory.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.ejml.data.DMatrixSparseCSC;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.RunLengths;

/**
 * The matrix A of a rule, on the sizes that can be reached from the start. Column s is the sum,
 * over the s positions, of the change that a batch there makes to the number of leaves of each
 * size.
 *
 * <p>Rows and columns are numbered by their place in {@link #sizes}. Leaving out the other sizes is
 * not only quicker: with them the eigenvalue that gives the limit can be repeated.
 */
final class Transitions {

  /** The size of a leaf in each reachable state. */
  final int[] sizes;

  final DMatrixSparseCSC matrix;

  /** The leaves that were given, or else those that the first batch is expected to make. */
  final double[] start;

  private final int[] states;
  private final TransitionColumn changes;

  /** The entries of a column that are not zero, by size. */
  private record Entries(List<Integer> sizes, List<Double> values) {}

  /**
   * Builds the matrix.
   *
   * @param shrinking whether leaves also lose keys. A leaf's place is then one after that of a leaf
   *     with one key fewer.
   * @param leavesBySize the tree to start from, which may be empty
   */
  Transitions(SplitRule rule, RunLengths batch, boolean shrinking, double[] leavesBySize) {
    changes = new TransitionColumn(rule, batch);
    Entries given = entries(leavesBySize, size -> size < leavesBySize.length ? size : -1);
    Entries first = given.sizes().isEmpty() ? column(changes.emptyTree()) : given;
    SortedMap<Integer, Entries> columns = new TreeMap<>();
    Deque<Integer> found = new ArrayDeque<>(first.sizes());
    int entries = 0;
    while (!found.isEmpty()) {
      int size = found.pop();
      if (!columns.containsKey(size)) {
        Entries column = column(size);
        columns.put(size, column);
        found.addAll(column.sizes());
        if (shrinking && changes.sizeOf(size) > 1) {
          found.add(size - 1);
        }
        entries += column.sizes().size();
      }
    }

    states = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
    sizes = Arrays.stream(states).map(changes::sizeOf).toArray();
    start = new double[sizes.length];
    for (int i = 0; i < first.sizes().size(); i++) {
      start[placeOf(first.sizes().get(i))] = first.values().get(i);
    }
    matrix = new DMatrixSparseCSC(sizes.length, sizes.length, entries);
    int place = 0;
    for (Entries column : columns.values()) {
      for (int i = 0; i < column.sizes().size(); i++) {
        matrix.nz_rows[matrix.nz_length] = placeOf(column.sizes().get(i));
        matrix.nz_values[matrix.nz_length++] = column.values().get(i);
      }
      matrix.col_idx[++place] = matrix.nz_length;
    }
    matrix.indicesSorted = true;
  }

  /** Returns the row and column of a state, or a negative number if it cannot be reached. */
  int placeOf(int state) {
    return Arrays.binarySearch(states, state);
  }

  /** Returns a column, indexed by state. */
  double[] change(int state) {
    return changes.of(state);
  }

  private Entries column(int state) {
    return entries(change(state), changes::nextTouched);
  }

  /** Takes what gives the next place to look at, or -1. */
  private static Entries entries(double[] values, IntUnaryOperator next) {
    Entries column = new Entries(new ArrayList<>(), new ArrayList<>());
    for (int size = next.applyAsInt(1); size >= 0; size = next.applyAsInt(size + 1)) {
      if (values[size] != 0) {
        column.sizes().add(size);
        column.values().add(values[size]);
      }
    }
    return column;
  }
}
