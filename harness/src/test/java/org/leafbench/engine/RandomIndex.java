package org.leafbench.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** Draws an index's columns, kind, widths, duplicates, nulls and insert order from a seed. */
public final class RandomIndex {
  private static final List<String> ORDERS =
      List.of(
          "random",
          "ascending",
          "descending",
          "batched",
          "streams:k=5",
          "prefixed",
          "nearly-ascending:skew=300",
          "batched:direction=descending");
  private static final int[] BATCHES = {1, 1, 3, 10, 70, 400};
  private static final int[] SHARERS = {2, 5, 30, 300, 3000, Integer.MAX_VALUE};
  private static final int[] WIDTHS = {6, 12, 40, 130, 300};

  private final SplittableRandom random;
  private final int size;
  private final String description;
  private final KeyRows rows;

  public RandomIndex(long seed, int size) {
    this.random = new SplittableRandom(seed);
    this.size = size;
    String order = ORDERS.get(random.nextInt(ORDERS.size()));
    int batch = pick(BATCHES);
    Keys keys = Workloads.of(Choice.parse(order)).generate(RunLengths.fixed(batch), size, seed);
    IndexKind kind = IndexKind.values()[random.nextInt(3)];
    int[] sharers =
        IntStream.range(0, pick(1, 1, 2, 2, 3)).map(part -> pick(SHARERS)).sorted().toArray();
    sharers[0] = kind == IndexKind.SECONDARY && random.nextInt(3) > 0 ? sharers[0] : 1;
    List<KeyPart> parts = new ArrayList<>();
    List<Values> columns = new ArrayList<>();
    // Each column is a coarser form of the rank than the next: so many rows share each value.
    for (int part = sharers.length - 1; part >= 0; part--) {
      int each = sharers[part];
      KeyPart column = column();
      Values values = values(column, row -> keys.get(row) / each);
      int nullEvery = kind == IndexKind.PRIMARY || column.notNull() ? 0 : pick(0, 0, 0, 7, 90);
      parts.add(column);
      columns.add(nullEvery == 0 ? values : values.withNulls(row -> row % nullEvery == 3));
    }
    this.rows = new KeyRows(new KeyDesign(parts, kind), columns, keys);
    this.description =
        "seed %d: %s (%s), %s in batches of %d, rows a value from the last column %s"
            .formatted(seed, kind, rows.design(), order, batch, Arrays.toString(sharers));
  }

  public KeyRows rows() {
    return rows;
  }

  private KeyPart column() {
    ValueType type = ValueType.values()[random.nextInt(ValueType.values().length)];
    int length =
        switch (type) {
          case VARCHAR -> pick(WIDTHS);
          case CHAR, BINARY -> pick(4, 10, 16, 36, 100);
          default -> 0;
        };
    return new KeyPart(type, length, random.nextInt(4) == 0, random.nextBoolean());
  }

  private Values values(KeyPart column, IntUnaryOperator ordinals) {
    if (column.type() == ValueType.BIGINT) {
      long step = 1L << pick(0, 10, 40);
      return Values.ofNumbers(row -> (ordinals.applyAsInt(row) - size / 3) * step);
    }
    if (column.type() != ValueType.TEXT && column.type() != ValueType.VARCHAR) {
      return Ordinals.values(column, ordinals, size);
    }
    int widest = column.length() > 0 ? column.length() : pick(WIDTHS);
    Values full =
        Ordinals.values(new KeyPart(ValueType.VARCHAR, widest, false, false), ordinals, size);
    // The first five characters tell the values apart.
    IntUnaryOperator widths =
        row -> new SplittableRandom(ordinals.applyAsInt(row)).nextInt(5, widest + 1);
    return Values.computed(
        full, widths, row -> Arrays.copyOf(full.bytes(row), widths.applyAsInt(row)));
  }

  private int pick(int... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Override
  public String toString() {
    return description;
  }
}
