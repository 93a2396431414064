package org.leafbench.theory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ejml.data.DMatrixSparseCSC;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.RunLengths;

/**
 * The matrix A of a rule, on the sizes that can be reached from an empty tree. Column s is the sum,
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

  /** The expected number of leaves of each size after the first batch. */
  final double[] afterFirstBatch;

  private final int[] states;
  private final TransitionColumn changes;

  /** The entries of a column that are not zero, by size. */
  private record Entries(List<Integer> sizes, List<Double> values) {}

  Transitions(SplitRule rule, RunLengths batch) {
    changes = new TransitionColumn(rule, batch);
    Entries first = column(changes.emptyTree());
    SortedMap<Integer, Entries> columns = new TreeMap<>();
    Deque<Integer> found = new ArrayDeque<>(first.sizes());
    int entries = 0;
    while (!found.isEmpty()) {
      int size = found.pop();
      if (!columns.containsKey(size)) {
        Entries column = column(size);
        columns.put(size, column);
        found.addAll(column.sizes());
        entries += column.sizes().size();
      }
    }

    states = columns.keySet().stream().mapToInt(Integer::intValue).toArray();
    sizes = Arrays.stream(states).map(changes::sizeOf).toArray();
    afterFirstBatch = new double[sizes.length];
    for (int i = 0; i < first.sizes().size(); i++) {
      afterFirstBatch[placeOf(first.sizes().get(i))] = first.values().get(i);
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

  private Entries column(int size) {
    double[] change = change(size);
    Entries column = new Entries(new ArrayList<>(), new ArrayList<>());
    for (int piece = 1; piece < change.length; piece++) {
      if (change[piece] != 0) {
        column.sizes().add(piece);
        column.values().add(change[piece]);
      }
    }
    return column;
  }

  /** Sets {@code product} to (A - shift I) times {@code vector}, times {@code scale}. */
  void multiply(double[] vector, double shift, double scale, double[] product) {
    for (int row = 0; row < sizes.length; row++) {
      product[row] = -shift * scale * vector[row];
    }
    int[] starts = matrix.col_idx;
    int[] rows = matrix.nz_rows;
    double[] values = matrix.nz_values;
    for (int column = 0; column < sizes.length; column++) {
      double factor = scale * vector[column];
      for (int i = starts[column]; i < starts[column + 1]; i++) {
        product[rows[i]] += values[i] * factor;
      }
    }
  }
}
