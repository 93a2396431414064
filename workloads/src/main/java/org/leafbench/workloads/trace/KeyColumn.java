package org.leafbench.workloads.trace;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyBudget;
import org.leafbench.workloads.internal.key.RowSorter;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * One column of the key. Its type is settled on the first rows, and every value must then have it.
 */
final class KeyColumn {
  /** How a spreadsheet shows an id that is too long for it, having dropped the last digits. */
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,14})?E\\+(1[1-9]|2\\d)");

  /**
   * What is known of a column before its values are.
   *
   * @param type that of {@code --columns}, if it names one
   * @param semicolons whether they delimit the file
   * @param asked the types that {@code --key} gives it
   */
  record Options(
      @Nullable KeyType type, boolean semicolons, boolean nullable, List<ValueType> asked) {}

  private final int column;
  private final String name;
  private final boolean inferred;
  private final boolean nullable;
  private final boolean askedAsText;

  /** Whether a value that does not fit the inferred type makes the column text. */
  private final boolean mayBeText;

  private final boolean addresses;
  private KeyType type;
  private ColumnStore store;
  private boolean fractions;
  private @Nullable String clock;

  KeyColumn(int column, String name, Options options, List<Row> sample, KeyBudget room) {
    this.column = column;
    this.name = name;
    this.nullable = options.nullable();
    this.inferred = options.type() == null;
    this.askedAsText = options.asked().stream().anyMatch(ValueType::isText);
    this.mayBeText = inferred && (askedAsText || options.asked().contains(ValueType.BINARY));
    this.type = options.type() != null ? options.type() : settle(sample, options.semicolons());
    this.addresses = isText() && new TypeGuess(column, name, sample).holdsAddresses();
    this.store = new ColumnStore(type, room);
  }

  private KeyType settle(List<Row> sample, boolean semicolons) {
    List<Row> filled = sample.stream().filter(row -> !isNull(row.cell(column))).toList();
    if (filled.isEmpty() && !nullable) {
      throw sample
          .get(0)
          .error(
              "column "
                  + name
                  + " has no values here. Pick another, or give it a type and --nulls.");
    }
    try {
      return new TypeGuess(column, name, filled).type(semicolons);
    } catch (BadInputException unclear) {
      if (mayBeText) {
        return KeyType.TEXT;
      }
      throw unclear;
    }
  }

  /** Text can be empty or spell NULL, as when it is quoted. No value of another type can. */
  private static boolean isNull(String value) {
    return value.isEmpty() || value.equalsIgnoreCase("NULL") || value.equals("\\N");
  }

  int column() {
    return column;
  }

  boolean isText() {
    return type.isText();
  }

  RowSorter.Column order() {
    return new RowSorter.Column(store.values(), store.values().hasNulls(), false);
  }

  /** Refuses a delete of 7 that has found 007, if the index is to hold them as text. */
  void checkSpelling(int delete, int insert, LineNumbers lines) {
    if (askedAsText && !store.spellsAlike(delete, insert)) {
      throw Row.error(
          lines.of(delete),
          "it deletes the key of line "
              + lines.of(insert)
              + ", which is spelled otherwise and so is another key as text. Add --columns "
              + name
              + ":text, or spell them alike.");
    }
  }

  void drop(BitSet rows) {
    store.drop(rows);
  }

  TypedColumn typed(IntFunction<String> places) {
    return new TypedColumn(name, store, places);
  }

  void append(Row row) {
    try {
      store(row);
    } catch (BadInputException misfit) {
      if (!mayBeText || isText() || row.value(column) == null) {
        throw misfit;
      }
      type = KeyType.TEXT;
      store = store.asText();
      store(row);
    }
  }

  private void store(Row row) {
    String value = row.cell(column);
    boolean isNull = (isText() || mayBeText) ? row.value(column) == null : isNull(value);
    if (isNull && nullable) {
      store.addNull();
    } else if (!store.addIfPlain(value)) {
      store.add(value, parse(row, value, isNull));
    }
  }

  private Object parse(Row row, String value, boolean isNull) {
    Object parsed = isNull ? null : type.parse(value);
    if (parsed == null || (row.spansLines() && isText() && inferred && value.contains("\n"))) {
      throw row.error(complaint(value));
    }
    if (parsed instanceof BigDecimal number) {
      checkNumber(row, value, number);
    } else if (parsed instanceof Timestamps.Moment moment) {
      checkZone(row, value, moment);
    }
    return parsed;
  }

  private String complaint(String value) {
    if (isText() && !value.isEmpty()) {
      return "the key "
          + Row.quote(value)
          + " spans lines. Close its quote, or allow it with --columns "
          + name
          + ":text.";
    }
    return isNull(value)
        ? "column "
            + name
            + " has no value. Say where such keys sort, with --nulls first or --nulls last."
        : Row.quote(value)
            + " is not "
            + type.noun()
            + ", as column "
            + name
            + " should be. Mend it, or name another type, as in --columns "
            + name
            + ":text.";
  }

  private void checkNumber(Row row, String value, BigDecimal number) {
    fractions |= number.scale() > 0;
    if (inferred && value.indexOf('E') > 0 && ROUNDED.matcher(value).matches()) {
      throw row.error(
          Row.quote(value)
              + " looks like an id that a spreadsheet rounded. Export it as text, or accept it with"
              + " --columns "
              + name
              + ":"
              + type
              + ".");
    }
  }

  private void checkZone(Row row, String value, Timestamps.Moment moment) {
    if (clock != null && !clock.equals(moment.clock())) {
      String unknown = clock.equals(Zones.UTC) ? moment.clock() : clock;
      throw row.error(
          Row.quote(value)
              + (clock.isEmpty() || moment.clock().isEmpty()
                  ? " mixes times with and without a zone in column "
                      + name
                      + ". Give all of them one, or none."
                  : " mixes zones in column "
                      + name
                      + ", and the offset of "
                      + unknown
                      + " is not known. Write offsets, such as +02:00."));
    }
    clock = moment.clock();
  }

  @Override
  public String toString() {
    boolean whole =
        inferred && !fractions && (type == KeyType.DECIMAL || type == KeyType.DECIMAL_COMMA);
    return "column "
        + name
        + " as "
        + (whole ? KeyType.INTEGER : type)
        + (addresses ? " (IP addresses)" : "");
  }
}
