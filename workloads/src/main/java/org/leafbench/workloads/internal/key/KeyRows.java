package org.leafbench.workloads.internal.key;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/**
 * The rows of an index in insert order, before any engine has sorted them.
 *
 * @param batches says how many rows there are and where their batches end. Its ranks count only
 *     under {@link KeyDesign#RANK}, or where {@code known} says so.
 * @param nullsLow whether the user wants null to be less than any value; null leaves it to the
 *     engine
 * @param places says where a row came from, such as {@code keys.csv: line 12}
 * @param known the sort that gave {@code batches} its ranks, if one did
 */
public record KeyRows(
    KeyDesign design,
    List<Values> columns,
    Keys batches,
    @Nullable Boolean nullsLow,
    IntFunction<String> places,
    Operations operations,
    @Nullable KnownOrder known) {
  /** Added to every rank, so that all keys are equally wide even where an engine packs integers. */
  public static final long FIRST_RANK = 1L << 57;

  public KeyRows {
    columns = List.copyOf(columns);
  }

  /** Makes rows that are never deleted. */
  public KeyRows(
      KeyDesign design,
      List<Values> columns,
      Keys batches,
      @Nullable Boolean nullsLow,
      IntFunction<String> places) {
    this(design, columns, batches, nullsLow, places, Operations.NONE, null);
  }

  /** Makes the rows of a generated workload. */
  public KeyRows(KeyDesign design, List<Values> columns, Keys batches) {
    this(design, columns, batches, null, row -> "generated key " + (row + 1));
  }

  public static KeyRows ofRanks(Keys keys) {
    return new KeyRows(
        KeyDesign.RANK, List.of(Values.ofNumbers(row -> FIRST_RANK + keys.get(row))), keys);
  }

  public int size() {
    return batches.size();
  }

  /** Returns the same rows with other columns. */
  public KeyRows with(KeyDesign other, List<Values> values) {
    return new KeyRows(other, values, batches, nullsLow, places, operations, known);
  }

  public KeyRows with(Operations others) {
    return new KeyRows(design, columns, batches, nullsLow, places, others, known);
  }

  /** Returns some of the rows, one to a batch and with no deletes. */
  KeyRows select(int[] rows) {
    return new KeyRows(
        design,
        gather(design, columns, rows),
        Keys.of(IntStream.range(0, rows.length).toArray(), 1),
        nullsLow,
        row -> places.apply(rows[row]));
  }

  /** Returns columns of which each row is the one that {@code rows} names. */
  static List<Values> gather(KeyDesign design, List<Values> columns, int[] rows) {
    return IntStream.range(0, design.size())
        .<Values>mapToObj(part -> new Gathered(columns.get(part), design.part(part).type(), rows))
        .toList();
  }

  /** Returns the rows that have a value in a column. */
  public KeyRows whereNotNull(int part) {
    return select(
        IntStream.range(0, size()).filter(row -> !columns.get(part).isNull(row)).toArray());
  }

  /** Returns the same rows with one column replaced. */
  KeyRows with(int part, KeyPart column, Values values) {
    List<KeyPart> parts = new ArrayList<>(design.parts());
    List<Values> all = new ArrayList<>(columns);
    parts.set(part, column);
    all.set(part, values);
    return with(new KeyDesign(parts, design.kind()), all);
  }

  /** Returns an error about one row, which names its line but not its values. */
  public BadInputException error(int row, String causeAndCure) {
    return new BadInputException(places.apply(row) + ": " + causeAndCure);
  }

  /** Refuses the first value that does not fit its column. */
  void check() {
    for (int part = 0; part < design.size(); part++) {
      KeyPart column = design.part(part);
      Values values = columns.get(part);
      for (int row = 0; row < size(); row++) {
        if (values.isNull(row)) {
          if (!design.isNullable(part)) {
            throw error(
                row,
                "column "
                    + (part + 1)
                    + " of the key is null, "
                    + (column.notNull()
                        ? "but is declared not null."
                        : "which a primary key cannot be. Choose another --index-kind."));
          }
        } else if (!fits(column, values, row)) {
          throw error(
              row,
              "the value does not fit "
                  + column.typeName()
                  + ", column "
                  + (part + 1)
                  + " of the key. Give --key a type that holds it.");
        }
      }
    }
  }

  private static boolean fits(KeyPart column, Values values, int row) {
    return switch (column.type()) {
      case INT -> values.number(row) == (int) values.number(row);
      case VARCHAR, CHAR ->
          values.width(row) <= column.length() || characters(values.bytes(row)) <= column.length();
      case BINARY -> values.width(row) == column.length();
      case BIGINT, UUID, TIMESTAMPTZ, TEXT -> true;
    };
  }

  /** Counts the characters of UTF-8, in which every byte but a character's first is 10xxxxxx. */
  public static int characters(byte[] text) {
    int count = 0;
    for (byte each : text) {
      count += (each & 0xC0) == 0x80 ? 0 : 1;
    }
    return count;
  }
}
