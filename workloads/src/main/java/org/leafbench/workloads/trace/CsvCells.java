package org.leafbench.workloads.trace;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a row from the parser's fields, where it is still known which of them were quoted. */
final class CsvCells extends AbstractBaseCsvCallbackHandler<Row> {
  private final DelimitedRows.Style style;
  private List<@Nullable String> values = new ArrayList<>();
  private boolean filled;
  private boolean spansLines;
  private boolean spellsNull;

  CsvCells(DelimitedRows.Style style) {
    this.style = style;
  }

  @Override
  protected void handleBegin(long line) {
    values = new ArrayList<>(values.size());
    filled = false;
    spansLines = false;
    spellsNull = false;
  }

  @Override
  protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
    String text = trim(new String(buffer, offset, length));
    filled |= !text.isEmpty();
    if (quoted) {
      spansLines |= text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
      values.add(text);
    } else if (Row.orNull(text) == null) {
      spellsNull |= !text.isEmpty();
      values.add(null);
    } else {
      values.add(style.escaped() ? Escapes.decode(text) : text);
    }
  }

  @Override
  protected Row buildRecord() {
    // A spreadsheet writes an empty row as ",,", and COPY a row of nulls.
    boolean emptyText = !filled && style.delimiter() == Delimiters.NONE && values.contains("");
    return filled || emptyText || (style.nulls() && values.size() > 1)
        ? new Row(getStartingLineNumber(), values, spansLines, spellsNull)
        : Row.emptyLine(getStartingLineNumber());
  }

  /**
   * Also takes off no-break spaces, and the {@code ="..."} that keeps a spreadsheet from rounding.
   */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    boolean formula = to - from > 2 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"';
    return formula ? cell.substring(from + 2, to - 1) : cell.substring(from, to);
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || Character.isSpaceChar(character) || character == 0x200B;
  }
}
