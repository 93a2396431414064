package org.leafbench.workloads.trace;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An aligned table, cut by position so that a value may hold a bar. A value that takes several
 * lines is refused, since a wrap cannot always be told from a line break, nor either from a new
 * row.
 */
final class TableRows implements Rows {
  private static final String SPANS = "a value in this table is wrapped or spans lines";

  /** The width at which sqlite3 wraps a value, unless told otherwise. */
  private static final int SQLITE_WRAP = 60;

  private enum Above {
    HEADER,
    ROW,
    BORDER,
    GAP,
    FOOTER
  }

  private final Lines lines;
  private final Grid grid;
  private final @Nullable String header;
  private final List<String> names;

  /** Whether empty lines part the rows, as in sqlite3's column mode once any value spans lines. */
  private final boolean parted;

  private Above above = Above.HEADER;
  private long rows;

  TableRows(Reader text, Grid grid, List<String> head, int skip) throws IOException {
    this.grid = grid;
    this.lines = new Lines(text, skip + grid.top());
    String first = grid.headed() ? lines.next() : null;
    this.header = first;
    this.names = first == null ? List.of() : cells(first).stream().map(CsvCells::trim).toList();
    List<String> body = head.stream().skip(grid.top() + (grid.headed() ? 2L : 0L)).toList();
    long empty = body.stream().filter(String::isEmpty).count();
    this.parted =
        grid.bar() == ' '
            && 4 * empty > body.size()
            && body.stream().noneMatch(line -> Footer.count(line) >= 0);
  }

  @Override
  public @Nullable Row next() throws IOException {
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (isBorder(line)) {
        above = above == Above.ROW ? Above.BORDER : Above.GAP;
      } else if (isFooter(line)) {
        above = Above.FOOTER;
      } else if (above != Above.ROW && line.equals(header) && isRuleNext()) {
        above = Above.HEADER;
      } else if (!line.isEmpty() && !isSpacing(line)) {
        return row(line);
      } else if (isNullLine()) {
        rows++;
        return Row.emptyLine(lines.number());
      } else {
        above = Above.GAP;
      }
    }
    return null;
  }

  /** Where only spaces part the columns, a line of them inside the table is a row of nulls. */
  private boolean isSpacing(String line) {
    return line.isBlank()
        && grid.width() > 1
        && (grid.boxed() || grid.bar() != ' ' || lines.peek() == null);
  }

  private boolean isNullLine() {
    return grid.width() == 1 && !grid.boxed() && !parted && lines.peek() != null;
  }

  private boolean isRuleNext() {
    String next = lines.peek();
    return next != null && Grids.isRule(next);
  }

  private boolean isBorder(String line) {
    if (grid.headed() && above == Above.HEADER) {
      return Grids.isRule(line);
    }
    return grid.boxed() && line.indexOf(grid.bar()) < 0 && Grids.isRule(line);
  }

  private boolean isFooter(String line) {
    if (above == Above.FOOTER && Footer.isSignOff(line)) {
      return true;
    }
    long stated = Footer.count(line);
    if (stated < 0) {
      return !line.isEmpty()
          && grid.bar() != ' '
          && line.charAt(0) > ' '
          && Character.isLetter(line.charAt(0))
          && Footer.isSignOff(line);
    }
    return isCount(line, stated);
  }

  private boolean isCount(String line, long stated) {
    String next = lines.peek();
    if (grid.bar() == ' ') {
      // With no bars or margin a value can stand here too, but sqlite3 pads it and psql counts it.
      boolean ends = next == null || Footer.isSignOff(next);
      if (!ends || parted || line.endsWith(" ")) {
        return false;
      }
    } else if (line.indexOf(grid.bar()) >= 0) {
      return false;
    }
    if (stated < rows) {
      throw lines.unclear(
          "the footer counts " + stated + " rows in " + rows + " lines, so " + SPANS);
    }
    rows = 0;
    return true;
  }

  private Row row(String line) {
    List<String> cells = cells(line);
    // sqlite3 draws borders between the rows only if one of them takes several lines.
    if (above == Above.BORDER
        || (parted && above == Above.ROW)
        || grid.continuesBelow(line, cells)) {
      throw lines.unclear(SPANS);
    }
    List<@Nullable String> values = new ArrayList<>(cells.size());
    cells.forEach(cell -> values.add(Row.orNull(CsvCells.trim(cell))));
    Row row = new Row(lines.number(), values, false, line.contains("NULL"));
    if (grid.headed() && grid.rule().startsWith("|") && mayBeWrapped(row)) {
      throw lines.unclear("Markdown does not show whether this is a row or part of a long value");
    }
    above = Above.ROW;
    rows++;
    return row;
  }

  private boolean mayBeWrapped(Row row) {
    return (above == Above.ROW
            && grid.width() > 1
            && row.filled() == 1
            && !Operation.isBareVacuum(row))
        || row.cells().stream()
            .anyMatch(cell -> cell.codePointCount(0, cell.length()) == SQLITE_WRAP);
  }

  private List<String> cells(String line) {
    List<String> cells = grid.split(line);
    if (cells == null) {
      throw lines.unclear(
          Row.quote(line.strip()) + " does not fit the table's columns: it is no row, or " + SPANS);
    }
    return cells;
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String format() {
    return "an aligned table";
  }
}
