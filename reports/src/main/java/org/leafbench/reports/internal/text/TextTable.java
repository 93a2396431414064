package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Result;

/** Results as aligned columns of text. A column in which no row has a value is left out. */
public final class TextTable {
  private static final int LINE_WIDTH = 80;

  private final List<Result> rows;
  private final List<List<String>> columns = new ArrayList<>();

  public TextTable(List<Result> rows) {
    this.rows = rows;
  }

  /** Adds a column that is aligned on the right. */
  public <T> TextTable number(String heading, Column<T> column, Function<T, String> format) {
    return add(heading, row -> row.find(column), format, "");
  }

  /** Adds a column that is aligned on the left. */
  public TextTable text(String heading, Column<String> column) {
    return add(heading, row -> row.find(column), TextTable::printable, "-");
  }

  /** Adds a column, aligned on the right, of a figure that is worked out from each row. */
  TextTable derived(
      String heading, Function<Result, @Nullable Double> figure, Function<Double, String> format) {
    return add(heading, figure, format, "");
  }

  private <T> TextTable add(
      String heading,
      Function<Result, @Nullable T> value,
      Function<T, String> format,
      String align) {
    if (rows.stream().anyMatch(row -> value.apply(row) != null)) {
      List<String> cells = new ArrayList<>(List.of(heading));
      rows.forEach(row -> cells.add(Optional.ofNullable(value.apply(row)).map(format).orElse("-")));
      String padded =
          "%" + align + cells.stream().mapToInt(String::length).reduce(1, Math::max) + "s";
      columns.add(cells.stream().map(cell -> String.format(Locale.ROOT, padded, cell)).toList());
    }
    return this;
  }

  public String render() {
    StringBuilder text = new StringBuilder();
    int width = columns.stream().mapToInt(column -> column.get(0).length() + 2).sum() - 2;
    String gap = width > LINE_WIDTH && width - columns.size() + 1 <= LINE_WIDTH ? " " : "  ";
    for (int row = 0; row <= rows.size(); row++) {
      StringJoiner line = new StringJoiner(gap);
      for (List<String> column : columns) {
        line.add(column.get(row));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Keeps users' text from moving the terminal's cursor. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Breaks a paragraph into lines that fit a terminal. */
  static String wrap(String paragraph) {
    return wrap("", "", paragraph);
  }

  /** Does the same behind a margin. A word that is too long for a line gets one to itself. */
  static String wrap(String firstMargin, String margin, String paragraph) {
    Matcher lines =
        Pattern.compile(
                "(.{1," + (LINE_WIDTH - margin.length()) + "}|[^ ]+)(?: +|\\z)", Pattern.DOTALL)
            .matcher(printable(paragraph));
    StringBuilder text = new StringBuilder();
    while (lines.find()) {
      text.append(text.isEmpty() ? firstMargin : margin)
          .append(lines.group(1).stripTrailing())
          .append('\n');
    }
    return text.toString();
  }
}
