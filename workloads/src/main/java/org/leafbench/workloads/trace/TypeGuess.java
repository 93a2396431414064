package org.leafbench.workloads.trace;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Tells the type of one column from its first rows. */
record TypeGuess(int column, String name, List<Row> rows) {
  private static final Pattern AMOUNT =
      Pattern.compile("-?\\p{Sc}\\h?[-\\d.,]+|[-\\d.,]+(\\h?[%\\p{Sc}]|\\h\\p{L}{1,3})");

  private static final Pattern JSON = Pattern.compile("\\[?\\{\\s*\"[^\"]*\"\\s*:");

  /** A letter first and a digit later, as in A3593. No missing or damaged number looks so. */
  private static final Pattern CODE = Pattern.compile("\\p{L}[-_\\p{L}]*+\\d[-_\\p{L}\\d]*+");

  /** Fewer codes than this among numbers are more likely stray headings, and are errors. */
  private static final int LEAST_CODES = 3;

  /** A type that fits half the values wins, so that a few bad ones are errors and not text. */
  KeyType type(boolean semicolons) {
    if (holdsAddresses() || holdsCodes()) {
      return KeyType.TEXT;
    }
    Map<KeyType, Long> fits = new EnumMap<>(KeyType.class);
    KeyType.INFERRED.forEach(
        each ->
            fits.put(
                each, rows.stream().filter(row -> each.parse(row.cell(column)) != null).count()));
    long most = Collections.max(fits.values());
    if (most == 0 || 2 * most < rows.size()) {
      refuseFalseText();
      return KeyType.TEXT;
    }
    List<KeyType> best =
        KeyType.INFERRED.stream().filter(each -> fits.getOrDefault(each, 0L) == most).toList();
    // 1.234 is a decimal, unless semicolons hint at a country where it is a thousand and more.
    if (best.size() > 1 && (semicolons || best.get(0) != KeyType.DECIMAL)) {
      for (Row row : rows) {
        String value = row.cell(column);
        if (!Objects.equals(best.get(0).parse(value), best.get(1).parse(value))) {
          throw row.error(
              Row.quote(value)
                  + " can be read in two ways. Choose with --columns "
                  + name
                  + ":"
                  + best.get(0)
                  + " or "
                  + name
                  + ":"
                  + best.get(1)
                  + ".");
        }
      }
    }
    return best.get(0);
  }

  boolean holdsAddresses() {
    return 2 * where(KeyType::isAddress).size() > rows.size();
  }

  /** Tells whether the values are codes, of which some happen to have only digits. */
  private boolean holdsCodes() {
    List<Row> others = where(value -> !value.matches("\\d+"));
    return others.stream().map(row -> row.cell(column)).distinct().count() >= LEAST_CODES
        && others.stream()
            .map(row -> row.cell(column))
            .allMatch(value -> CODE.matcher(value).matches() && !KeyType.looksTyped(value));
  }

  /** Refuses what would sort wrongly as text, or is no key at all. */
  private void refuseFalseText() {
    refuse(
        AMOUNT.asMatchPredicate(),
        value -> Row.quote(value) + " is a number with a unit. Take the unit off");
    refuse(
        value -> JSON.matcher(value).lookingAt(),
        value -> "column " + name + " holds JSON. Export the JSON alone, as psql -At does");
    refuse(
        Timestamps::isUnreadable,
        value ->
            Row.quote(value)
                + " is a time with no year, or with a month that is not in English. Write it like"
                + " 2024-01-31 10:00:00");
  }

  private void refuse(Predicate<String> kind, UnaryOperator<String> complaint) {
    List<Row> found = where(kind);
    if (2 * found.size() > rows.size()) {
      Row first = found.get(0);
      throw first.error(
          complaint.apply(first.cell(column))
              + ", or sort it as text with --columns "
              + name
              + ":text.");
    }
  }

  private List<Row> where(Predicate<String> test) {
    return rows.stream().filter(row -> test.test(row.cell(column))).toList();
  }
}
