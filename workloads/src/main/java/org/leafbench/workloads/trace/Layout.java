package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/** Finds, in the first rows of a file, its title, its header and the columns of the key. */
final class Layout {
  /** The most rows that a title and a header take up together. */
  private static final int MOST_LEADING = 12;

  private record Wanted(String name, @Nullable KeyType type) {
    boolean isNumber() {
      return name.matches("\\d{1,9}");
    }
  }

  private final Dialect dialect;
  private final int width;
  private final List<Wanted> wanted;
  private final @Nullable Row header;
  private final List<Row> data;
  private final int titleRows;

  Layout(Dialect dialect, List<Row> rows, @Nullable String columns, @Nullable Boolean hasHeader) {
    this.dialect = dialect;
    this.width = Dialect.usualWidth(rows);
    this.wanted =
        columns == null
            ? List.of()
            : Arrays.stream(columns.split(",", -1)).map(Layout::wanted).toList();
    int top = top(rows);
    int headerRow =
        hasHeader == null
            ? findHeader(rows, top)
            : hasHeader ? Math.max(top, findHeader(rows, top)) : -1;
    this.header = headerRow < 0 || rows.isEmpty() ? null : rows.get(headerRow);
    this.titleRows = Math.max(top, headerRow);
    this.data = rows.subList(header == null ? top : headerRow + 1, rows.size());
    if (data.isEmpty()) {
      throw new BadInputException("there are no keys. Export at least one row.");
    }
  }

  private static Wanted wanted(String text) {
    int colon = text.lastIndexOf(':');
    KeyType type = colon < 0 ? null : KeyType.named(text.substring(colon + 1));
    return new Wanted((type == null ? text : text.substring(0, colon)).strip(), type);
  }

  /** Skips the rows of a title: comments, and those with fewer cells than the table below. */
  private int top(List<Row> rows) {
    boolean table = rows.stream().filter(row -> row.filled() > 1).count() * 2 > rows.size();
    for (int i = 0; i < Math.min(MOST_LEADING, rows.size()); i++) {
      Row row = rows.get(i);
      boolean comment = row.cell(0).matches("(#|--|//) .*");
      boolean narrow = row.cells().size() != width || (table && row.filled() == 1);
      if (!(comment || (narrow && isWords(row)))) {
        return i;
      }
    }
    return 0;
  }

  private int findHeader(List<Row> rows, int top) {
    List<String> names = wanted.stream().filter(one -> !one.isNumber()).map(Wanted::name).toList();
    int leading = Math.min(MOST_LEADING, rows.size());
    for (int i = 0; i < leading; i++) {
      Row row = rows.get(i);
      if (row.line() == dialect.headerLine()
          || (!names.isEmpty() && names.stream().allMatch(name -> indexOf(row, name) >= 0))) {
        return i;
      }
    }
    // Otherwise it is the last row of words above a column that is not words.
    int end = top;
    while (end < leading && isWords(rows.get(end))) {
      end++;
    }
    List<Row> below = rows.subList(end, rows.size());
    boolean typedBelow =
        below.size() >= end - top - 1
            && IntStream.range(0, width)
                .anyMatch(
                    column ->
                        !below.isEmpty()
                            && KeyType.looksTyped(below.get(0).cell(column))
                            && KeyType.isMostlyTyped(values(below, column)));
    return end > top && (typedBelow || !names.isEmpty()) ? (typedBelow ? end - 1 : top) : -1;
  }

  /** A value that starts with a digit is never taken for a heading: it may be a damaged key. */
  private static boolean isWords(Row row) {
    return row.cells().stream()
        .noneMatch(cell -> KeyType.looksTyped(cell) || cell.matches("[-+]?\\d.*|NULL|\\\\N"));
  }

  private static int indexOf(Row row, String name) {
    List<Integer> found =
        IntStream.range(0, row.cells().size())
            .filter(i -> row.cell(i).equals(name))
            .boxed()
            .toList();
    if (found.size() > 1) {
      throw row.error("two columns are named " + Row.quote(name) + ". Pick one by its number.");
    }
    return found.isEmpty()
        ? IntStream.range(0, row.cells().size())
            .filter(i -> row.cell(i).equalsIgnoreCase(name))
            .findFirst()
            .orElse(-1)
        : found.get(0);
  }

  List<KeyColumn> keyColumns(@Nullable Boolean nullsFirst) {
    List<KeyColumn> key = new ArrayList<>();
    for (Wanted one : wanted.isEmpty() ? List.of(onlyColumn()) : wanted) {
      int column =
          one.isNumber()
              ? Integer.parseInt(one.name()) - 1
              : header == null ? -1 : indexOf(header, one.name());
      if (column < 0 || column >= width) {
        throw new BadInputException(
            "there is no column "
                + Row.quote(one.name())
                + ". "
                + choices()
                + " A type after a colon is one of: "
                + KeyType.names()
                + ".");
      }
      key.add(
          new KeyColumn(
              column, name(column), one.type(), data, dialect.delimiter() == ';', nullsFirst));
    }
    return key;
  }

  private Wanted onlyColumn() {
    int[] used =
        IntStream.range(0, width)
            .filter(column -> values(data, column).stream().anyMatch(value -> !value.isEmpty()))
            .toArray();
    if (used.length != 1) {
      throw new BadInputException(
          "pick the key with --columns, or read whole lines with --delimiter none. " + choices());
    }
    return new Wanted(Integer.toString(used[0] + 1), null);
  }

  private String choices() {
    return "The columns are: "
        + IntStream.range(0, Math.min(width, 20)).mapToObj(this::name).collect(joining(", "))
        + ".";
  }

  private String name(int column) {
    return header == null || header.cell(column).isEmpty()
        ? Integer.toString(column + 1)
        : header.cell(column);
  }

  private static List<String> values(List<Row> rows, int column) {
    return rows.stream().map(row -> row.cell(column)).toList();
  }

  /** Tells a row of data from the title and the header, which joined files and pagers repeat. */
  boolean holdsKey(Row row) {
    if (row.line() < data.get(0).line()
        || (width > 1 && header != null && row.cells().equals(header.cells()))) {
      return false;
    }
    if (row.reach() > width || (row.cells().size() == 1 && width > 1)) {
      throw row.error(
          "it has "
              + row.cells().size()
              + " of "
              + width
              + " cells: "
              + Row.quote(String.join(" ", row.cells()))
              + ". Mend its quotes or delimiters, or remove it.");
    }
    return true;
  }

  String describe() {
    String title = titleRows == 0 ? "" : " What is above is taken for a title.";
    if (header != null) {
      return "Line " + header.line() + " is the header." + title;
    }
    Row first = data.get(0);
    return "Line "
        + first.line()
        + " is the first key"
        + (isWords(first) ? "; if it is a header, add --header yes." : ".")
        + title;
  }
}
