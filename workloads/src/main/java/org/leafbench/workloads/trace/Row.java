package org.leafbench.workloads.trace;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/**
 * One record of a file.
 *
 * @param line the line that it starts on
 * @param values null for SQL's NULL, which is not the empty string; none at all for an empty line
 * @param spansLines whether a quoted value runs over several lines of the file
 * @param spellsNull whether a null is written as a word, as it never is in a header
 */
record Row(long line, List<@Nullable String> values, boolean spansLines, boolean spellsNull) {
  Row(long line, List<@Nullable String> values) {
    this(line, values, false, false);
  }

  static Row emptyLine(long line) {
    return new Row(line, List.of());
  }

  /** Returns null for the unquoted forms in which clients print NULL, and otherwise the text. */
  static @Nullable String orNull(String bare) {
    return bare.isEmpty() || bare.equals("NULL") || bare.equals("\\N") ? null : bare;
  }

  boolean isEmptyLine() {
    return values.isEmpty();
  }

  @Nullable String value(int column) {
    return column < values.size() ? values.get(column) : null;
  }

  /** Returns a value's text, which is empty for a null. */
  String cell(int column) {
    String value = value(column);
    return value == null ? "" : value;
  }

  List<String> cells() {
    return IntStream.range(0, values.size()).mapToObj(this::cell).toList();
  }

  long filled() {
    return cells().stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the cells up to the last that is not empty. */
  int reach() {
    int reach = values.size();
    while (reach > 0 && cell(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  /**
   * Tells whether this row has digits, and another row differs from it only in its choice of digits
   * and letters, as B7710 does from A3593. It is then a key and no heading.
   */
  boolean isLikeOneOf(List<Row> rows) {
    String shape = shape();
    return shape.contains("9")
        && rows.stream().anyMatch(row -> !row.values.equals(values) && row.shape().equals(shape));
  }

  private String shape() {
    return String.join("\n", cells()).replaceAll("\\d+", "9").replaceAll("\\p{L}+", "a");
  }

  BadInputException error(String causeAndCure) {
    return error(line, causeAndCure);
  }

  static BadInputException error(long line, String causeAndCure) {
    return new BadInputException("line " + line + ": " + causeAndCure);
  }

  static String quote(String value) {
    return "'"
        + (value.length() > 40 ? value.substring(0, 40) + "..." : value).replaceAll("\\R", " ")
        + "'";
  }
}
