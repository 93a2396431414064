package org.leafbench.workloads.internal.key;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafbench.workloads.Keys;

/** Finds the changes of key that are worth trying on an index. */
public final class KeyChanges {
  /** The rows that are sorted together where the workload has no batches to sort. */
  private static final int SORTED_ROWS = 1000;

  /** An int is only suggested while the values have this much room to grow. */
  private static final long HEADROOM = 10;

  private static final int UUID_BYTES = 16;

  /** Shorter strings of digits are more often numbers or codes. */
  private static final int DIGEST_DIGITS = 24;

  private static final int VERSION_DIGIT = 12;
  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-?\\p{XDigit}{4}){4}\\p{XDigit}{8}");

  private final KeyRows sample;
  private final List<String> names;
  private final List<KeyChange> changes = new ArrayList<>();

  private KeyChanges(KeyRows sample, List<String> names) {
    this.sample = sample;
    this.names = names;
  }

  /**
   * Returns the changes that suit these rows, and others like them.
   *
   * @param names what a sentence calls each column
   */
  public static List<KeyChange> of(KeyRows sample, List<String> names) {
    KeyChanges found = new KeyChanges(sample, names);
    found.changes.addAll(ofDesign(sample, names));
    // Sorting would move inserts past the deletes that name them.
    if (sample.operations().deletes() == 0) {
      found.addSorting();
    }
    return List.copyOf(found.changes);
  }

  /** Returns those that leave the order of the inserts alone. Only named columns are changed. */
  public static List<KeyChange> ofDesign(KeyRows sample, List<String> names) {
    KeyChanges found = new KeyChanges(sample, names);
    for (int part = 0; part < names.size(); part++) {
      found.addDirection(part);
      if (part > 0) {
        found.addFirst(part);
      }
      found.addTypes(part);
    }
    return List.copyOf(found.changes);
  }

  private void addDirection(int part) {
    KeyPart turned = sample.design().part(part).reversed();
    changes.add(
        new KeyChange(
            name("direction", part),
            "make " + names.get(part) + (turned.descending() ? " descending" : " ascending"),
            names.size() == 1
                ? ""
                : "A query that orders by several columns in today's directions would need a sort.",
            rows -> rows.with(part, turned, rows.columns().get(part))));
  }

  private void addFirst(int part) {
    changes.add(
        new KeyChange(
            name("column-first", part),
            "put " + names.get(part) + " first",
            "The index would no longer serve a search by " + names.get(0) + " alone.",
            rows ->
                rows.with(
                    new KeyDesign(withFirst(rows.design().parts(), part), rows.design().kind()),
                    withFirst(rows.columns(), part))));
  }

  private static <T> List<T> withFirst(List<T> all, int index) {
    List<T> moved = new ArrayList<>(all);
    moved.add(0, moved.remove(index));
    return moved;
  }

  private void addTypes(int part) {
    KeyPart column = sample.design().part(part);
    Values values = sample.columns().get(part);
    if (column.type() == ValueType.BIGINT
        && all(
            values,
            row -> Math.abs((double) values.number(row)) < (double) Integer.MAX_VALUE / HEADROOM)) {
      addType(
          "int",
          part,
          "store " + names.get(part) + " as int",
          "Its values must then stay below 2.1 billion.",
          column.as(ValueType.INT),
          rows -> rows.columns().get(part));
    }
    boolean spelled =
        column.type().isText()
            && all(values, row -> UUID_TEXT.matcher(text(values, row)).matches());
    if (spelled) {
      addType(
          "uuid",
          part,
          "store " + names.get(part) + " as 16 bytes instead of text",
          "Queries must then pass it in that form.",
          column.as(ValueType.UUID),
          rows -> packed(rows.columns().get(part), UUID_BYTES));
    }
    if (!spelled && column.type().isText()) {
      addDigest(part, column, values);
    }
    if ((spelled && all(values, row -> isId(text(values, row))))
        || column.type() == ValueType.UUID
        || (column.type() == ValueType.BINARY && column.length() == UUID_BYTES)) {
      addType(
          "time-ordered",
          part,
          "use time-ordered ids (UUID v7) in " + names.get(part),
          "The application must make other ids, and they show when a row was made.",
          column,
          rows -> byFirstUse(rows, part, column));
      KeyPart serial = column.as(ValueType.BIGINT);
      addType(
          "serial",
          part,
          "use a bigint sequence in " + names.get(part),
          "Every reference to it must change, and ids can then be guessed.",
          serial,
          rows -> byFirstUse(rows, part, serial));
    }
  }

  /** Takes a column whose values may all be hexadecimal digests of one length. */
  private void addDigest(int part, KeyPart column, Values values) {
    int digits =
        IntStream.range(0, sample.size())
            .filter(row -> !values.isNull(row))
            .map(values::width)
            .findFirst()
            .orElse(0);
    if (digits % 2 == 0
        && digits >= DIGEST_DIGITS
        && all(values, row -> values.width(row) == digits && isHex(values.bytes(row)))) {
      addType(
          "binary",
          part,
          "store " + names.get(part) + " as " + digits / 2 + " bytes instead of text",
          "Queries must then pass it in that form.",
          new KeyPart(ValueType.BINARY, digits / 2, column.descending(), column.notNull()),
          rows -> packed(rows.columns().get(part), digits / 2));
    }
  }

  private static boolean isHex(byte[] text) {
    for (byte digit : text) {
      if (!HexFormat.isHexDigit(digit)) {
        return false;
      }
    }
    return true;
  }

  private void addType(
      String name,
      int part,
      String words,
      String cost,
      KeyPart column,
      Function<KeyRows, Values> values) {
    changes.add(
        new KeyChange(
            name(name, part), words, cost, rows -> rows.with(part, column, values.apply(rows))));
  }

  /** Tells whether there are values, and all pass a test. */
  private boolean all(Values values, IntPredicate test) {
    IntPredicate isNull = values::isNull;
    return !IntStream.range(0, sample.size()).allMatch(isNull)
        && IntStream.range(0, sample.size()).allMatch(isNull.or(test));
  }

  /** Bare digits with no UUID's version among them are a hash, which no other id can replace. */
  private static boolean isId(String uuid) {
    return uuid.contains("-") || "147".indexOf(uuid.charAt(VERSION_DIGIT)) >= 0;
  }

  private static String text(Values values, int row) {
    return new String(values.bytes(row), StandardCharsets.UTF_8);
  }

  private static Values packed(Values texts, int bytes) {
    return Values.computed(
        texts, row -> bytes, row -> HexFormat.of().parseHex(text(texts, row).replace("-", "")));
  }

  /** Returns new ids that ascend in the order in which the old ones first occur. */
  private static Values byFirstUse(KeyRows rows, int part, KeyPart column) {
    Values old = rows.columns().get(part);
    KeyDesign alone = new KeyDesign(List.of(rows.design().part(part)), IndexKind.SECONDARY);
    TypedKeys sorted = TypedKeys.sort(rows.with(alone, List.of(old)), false);
    int[] ids = new int[rows.size()];
    int count = 0;
    for (int row = 0; row < ids.length; row++) {
      int rank = sorted.order().get(row);
      ids[row] = sorted.repeats(rank) ? ids[sorted.row(rank - 1)] : count++;
    }
    return (column.type().isText()
            ? Ordinals.ofWidths(column, row -> ids[row], count, old::width)
            : Ordinals.values(column, row -> ids[row], count))
        .withNulls(old::isNull);
  }

  private void addSorting() {
    Keys order = TypedKeys.sort(sample, false).order();
    if (descendsWithin(order)) {
      changes.add(
          new KeyChange(
              "sorted-batches",
              "sort each batch before it is inserted",
              "",
              rows -> sorted(rows, rows.batches())));
    } else if (descendsWithin(inThousands(order))) {
      changes.add(
          new KeyChange(
              "sorted-batches:" + SORTED_ROWS,
              "insert " + SORTED_ROWS + " rows at a time, sorted",
              "Rows must wait until their batch is full.",
              rows -> sorted(rows, inThousands(rows.batches()))));
    }
  }

  private static Keys inThousands(Keys keys) {
    return Keys.of(IntStream.range(0, keys.size()).map(keys::get).toArray(), SORTED_ROWS);
  }

  private static boolean descendsWithin(Keys order) {
    return IntStream.range(1, order.size())
        .anyMatch(row -> order.batchEnd(row - 1) > row && order.get(row) < order.get(row - 1));
  }

  private static KeyRows sorted(KeyRows rows, Keys batches) {
    TypedKeys keys = TypedKeys.sort(rows, false);
    int[] source = new int[rows.size()];
    Arrays.setAll(source, keys.order()::get);
    for (int from = 0; from < source.length; from = batches.batchEnd(from)) {
      Arrays.sort(source, from, batches.batchEnd(from));
    }
    Arrays.setAll(source, row -> keys.row(source[row]));
    return rows.with(
        new KeyDesign(rows.design().parts(), rows.design().kind()),
        rows.columns().stream().map(values -> values.from(row -> source[row])).toList());
  }

  private String name(String kind, int part) {
    return names.size() == 1 ? kind : kind + ":" + (part + 1);
  }
}
