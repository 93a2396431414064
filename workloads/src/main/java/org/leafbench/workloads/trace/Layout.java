package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyBudget;
import org.leafbench.workloads.internal.key.ValueType;

/** Finds, in the first rows of a file, its title, its header and the columns that are wanted. */
final class Layout {
  private record Wanted(String name, @Nullable KeyType type) {
    boolean isNumber() {
      return name.matches("\\d{1,9}");
    }

    /** Returns the column that a number stands for, and -1 for a name. */
    int index() {
      return isNumber() ? Integer.parseInt(name) - 1 : -1;
    }
  }

  private final Rows source;
  private final boolean named;
  private final int width;
  private final List<Wanted> wanted;
  private final @Nullable Wanted operations;
  private final @Nullable Row header;

  /** The column of operations, or -1. */
  private final int operationsAt;

  /** The first rows that have a key. */
  private final List<Row> data;

  private final int titleRows;
  private final long lastLeadingLine;

  Layout(
      Rows source,
      List<Row> sample,
      @Nullable String columns,
      @Nullable String operations,
      @Nullable Boolean hasHeader) {
    List<Row> rows = telling(sample, operations != null);
    this.operations = operations == null ? null : new Wanted(operations, null);
    this.source = source;
    this.named = !source.names().isEmpty();
    this.width =
        named
            ? source.names().size()
            : Delimiters.usual(rows.stream().map(row -> row.values().size()).toList());
    this.wanted =
        columns == null
            ? List.of()
            : Arrays.stream(columns.split(",", -1)).map(Layout::wanted).toList();
    int top = named ? 0 : top(rows);
    int headerRow = named ? -1 : headerRow(rows, top, hasHeader);
    this.header =
        named
            ? new Row(0, new ArrayList<>(source.names()))
            : headerRow < 0 ? null : rows.get(headerRow);
    this.titleRows = Math.max(top, headerRow);
    int start = headerRow < 0 ? top : headerRow + 1;
    this.lastLeadingLine =
        headerRow >= 0 ? rows.get(headerRow).line() : top > 0 ? rows.get(top).line() - 1 : 0;
    this.operationsAt =
        this.operations == null ? -1 : find(this.operations, " for --operations", "");
    this.data = rows.stream().skip(start).filter(row -> !isVacuum(row)).toList();
    if (data.isEmpty()) {
      throw noKeys();
    }
  }

  /** Returns the rows from which a layout can be told. */
  private static List<Row> telling(List<Row> sample, boolean vacuums) {
    List<Row> rows =
        sample.stream()
            .filter(row -> !row.isEmptyLine() && !(vacuums && Operation.isBareVacuum(row)))
            .toList();
    if (rows.isEmpty()) {
      throw noKeys();
    }
    return rows;
  }

  static BadInputException noKeys() {
    return new BadInputException("there are no keys. Export at least one row.");
  }

  private boolean isVacuum(Row row) {
    return operationsAt >= 0 && Operation.named(row.cell(operationsAt).strip()) == Operation.VACUUM;
  }

  private int headerRow(List<Row> rows, int top, @Nullable Boolean hasHeader) {
    if (hasHeader == null) {
      return findHeader(rows, top);
    }
    return hasHeader ? Math.max(top, findHeader(rows, top)) : -1;
  }

  private static Wanted wanted(String text) {
    int colon = text.lastIndexOf(':');
    KeyType type = colon < 0 ? null : KeyType.named(text.substring(colon + 1));
    return new Wanted((type == null ? text : text.substring(0, colon)).strip(), type);
  }

  /** Skips the rows of a title: comments, and those with fewer cells than the table below. */
  private int top(List<Row> rows) {
    boolean table = rows.stream().filter(row -> row.filled() > 1).count() * 2 > rows.size();
    for (int i = 0; i < Math.min(Formats.MOST_LEADING, rows.size()); i++) {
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
    List<String> names =
        Stream.concat(wanted.stream(), Stream.ofNullable(operations))
            .filter(one -> !one.isNumber())
            .map(Wanted::name)
            .toList();
    int leading = Math.min(Formats.MOST_LEADING, rows.size());
    for (int i = 0; i < leading; i++) {
      Row row = rows.get(i);
      if (!names.isEmpty() && names.stream().allMatch(name -> indexOf(row, name) >= 0)) {
        return i;
      }
    }
    // Otherwise it is the last row of words above a column that is not words.
    int end = top;
    while (end < leading && isWords(rows.get(end)) && !rows.get(end).isLikeOneOf(rows)) {
      end++;
    }
    List<Row> below = rows.subList(end, rows.size());
    boolean typedBelow = below.size() >= end - top - 1 && startsTypedColumn(below);
    return end > top && (typedBelow || !names.isEmpty()) ? (typedBelow ? end - 1 : top) : -1;
  }

  private boolean startsTypedColumn(List<Row> rows) {
    return !rows.isEmpty()
        && IntStream.range(0, width)
            .filter(
                column ->
                    KeyType.looksTyped(rows.get(0).cell(column)) || rows.get(0).isLikeOneOf(rows))
            .anyMatch(column -> KeyType.isMostlyTyped(values(rows, column)));
  }

  /** A value that starts with a digit is never taken for a heading: it may be a damaged key. */
  private boolean isWords(Row row) {
    return !row.spellsNull()
        && !hasOperation(row)
        && row.cells().stream()
            .noneMatch(cell -> KeyType.looksTyped(cell) || cell.matches("[-+]?\\d.*|NULL|\\\\N"));
  }

  /** Before the header is known, only a number can show where the operations are. */
  private boolean hasOperation(Row row) {
    return operations != null
        && operations.index() >= 0
        && Operation.named(row.cell(operations.index())) != null;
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

  private int find(Wanted one, String purpose, String hint) {
    int column = one.isNumber() || header == null ? one.index() : indexOf(header, one.name());
    if (column < 0 || column >= width) {
      throw new BadInputException(
          "there is no column " + Row.quote(one.name()) + purpose + ". " + choices() + hint);
    }
    return column;
  }

  @Nullable OperationColumn operationColumn() {
    return operationsAt < 0
        ? null
        : new OperationColumn(operationsAt, name(operationsAt), hasHeader());
  }

  /** Points out a column that says insert and delete, though nothing has asked for it. */
  Optional<String> noteOnOperations(List<KeyColumn> key) {
    return IntStream.range(0, operationsAt < 0 ? width : 0)
        .filter(column -> key.stream().noneMatch(part -> part.column() == column))
        .filter(column -> Operation.fill(values(data, column)))
        .mapToObj(this::name)
        .findFirst()
        .map(
            name ->
                "caution: every row was read as an insert, but column "
                    + name
                    + " looks like operations. If it is, add --operations "
                    + name
                    + ".");
  }

  /** Takes the types that {@code --key} gives each part of the key. */
  List<KeyColumn> keyColumns(boolean nullable, IntFunction<List<ValueType>> asked, KeyBudget room) {
    List<KeyColumn> key = new ArrayList<>();
    for (Wanted one : wanted.isEmpty() ? List.of(onlyColumn()) : wanted) {
      int column = find(one, "", " A type after a colon is one of: " + KeyType.names() + ".");
      if (column == operationsAt) {
        throw new BadInputException(
            "column "
                + name(column)
                + " holds the operations, so the key must be in another. "
                + (width == 1 ? "The file has only one: name its --delimiter." : choices()));
      }
      KeyColumn.Options options =
          new KeyColumn.Options(
              one.type(), source.hintsAtDecimalComma(), nullable, asked.apply(key.size()));
      key.add(new KeyColumn(column, name(column), options, data, room));
    }
    return key;
  }

  private Wanted onlyColumn() {
    int[] others = IntStream.range(0, width).filter(column -> column != operationsAt).toArray();
    if (others.length <= 1) {
      return new Wanted(operationsAt == 0 && width > 1 ? "2" : "1", null);
    }
    int[] used =
        Arrays.stream(others)
            .filter(column -> values(data, column).stream().anyMatch(value -> !value.isEmpty()))
            .toArray();
    if (used.length != 1) {
      throw new BadInputException(
          "pick the key with --columns, or read whole lines with --delimiter none. " + choices());
    }
    return new Wanted(Integer.toString(used[0] + 1), null);
  }

  private String choices() {
    return (header == null ? "There is no header. " : "")
        + "The columns are: "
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
  boolean holdsData(Row row) {
    if (named) {
      return true;
    }
    if (row.line() <= lastLeadingLine
        || (width > 1 && header != null && row.values().equals(header.values()))) {
      return false;
    }
    if (row.reach() > width || (row.values().size() == 1 && width > 1 && !isVacuum(row))) {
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

  boolean hasHeader() {
    return header != null;
  }

  boolean hasOneColumn() {
    return width == 1;
  }

  String describe() {
    if (named) {
      return "It was read as " + source.format() + ".";
    }
    return describeTop() + " It was read as " + source.format() + ".";
  }

  private String describeTop() {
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
