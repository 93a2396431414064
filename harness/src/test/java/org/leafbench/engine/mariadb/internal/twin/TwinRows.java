package org.leafbench.engine.mariadb.internal.twin;

import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Rows for the tests of InnoDB's twin. */
public final class TwinRows {
  private static final int LONGEST_KEY = 3072;

  private static final int COMMIT_ROWS = 1000;

  private TwinRows() {}

  /** Returns rows in batches of five. Their text is very short, very long, or between. */
  public static KeyRows of(KeyDesign design, String order, int size) {
    Keys keys = Workloads.of(Choice.parse(order)).generate(RunLengths.fixed(5), size, 7);
    return new KeyRows(
        design, design.parts().stream().map(part -> values(design, part, keys)).toList(), keys);
  }

  private static Values values(KeyDesign design, KeyPart part, Keys keys) {
    Values values;
    if (part.type() == ValueType.TEXT || part.type() == ValueType.VARCHAR) {
      int widest = part.length() > 0 ? part.length() : LONGEST_KEY;
      Values full =
          Ordinals.values(
              new KeyPart(ValueType.VARCHAR, widest, false, false), keys::get, keys.size());
      int[] widths =
          new SplittableRandom(1)
              .ints(keys.size(), -widest, 2 * widest)
              .map(width -> Math.max(5, Math.min(widest, width)))
              .toArray();
      values =
          Values.computed(
              full, row -> widths[row], row -> Arrays.copyOf(full.bytes(row), widths[row]));
    } else {
      values = Ordinals.values(part, keys::get, keys.size());
    }
    return design.kind() == IndexKind.PRIMARY ? values : values.withNulls(row -> row % 50 == 7);
  }

  public static KeyRows ofText(KeyDesign design, List<String> words) {
    Values values =
        new Values() {
          @Override
          public byte[] bytes(int row) {
            return words.get(row).getBytes(StandardCharsets.UTF_8);
          }

          @Override
          public int width(int row) {
            return bytes(row).length;
          }
        };
    return new KeyRows(design, List.of(values), inOrder(words.size()));
  }

  public static KeyRows ofNumbers(String key, long... numbers) {
    return new KeyRows(
        KeyDesign.parse(key),
        List.of(Values.ofNumbers(row -> numbers[row])),
        inOrder(numbers.length));
  }

  private static Keys inOrder(int size) {
    return Keys.of(IntStream.range(0, size).toArray(), 1);
  }

  public static Survey grow(TypedTree empty, TypedKeys keys) throws SQLException {
    try (TypedTree tree = empty) {
      apply(tree, keys);
      return tree.survey();
    }
  }

  public static void apply(TypedTree tree, TypedKeys keys) throws SQLException {
    Steps steps = new Steps(keys.order(), keys.operations(), COMMIT_ROWS);
    for (Step step = steps.next(keys.size()); step != null; step = steps.next(keys.size())) {
      tree.apply(step, keys);
    }
  }

  /** Deletes these rows after the last insert, and then vacuums. */
  public static KeyRows purged(KeyRows rows, IntStream deleted) {
    Operations.Builder operations = new Operations.Builder();
    deleted.forEach(row -> operations.delete(row, rows.size()));
    operations.vacuum(rows.size());
    return rows.with(operations.build(true));
  }
}
