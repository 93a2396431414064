package org.leafbench.workloads.trace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the columns of an aligned table lie.
 *
 * @param top the index of the table's first line of text
 * @param headed whether that line is a header
 * @param rule the line under the header, or any line as wide as the table
 * @param bar the character between columns, which is a space if they have none
 * @param boxed whether each line also starts and ends with the bar
 * @param cuts the positions of the bars between columns
 */
record Grid(int top, boolean headed, String rule, char bar, boolean boxed, List<Integer> cuts) {
  int width() {
    return cuts.size() + 1;
  }

  /** Returns a line's cells with their padding, or null if it does not fit the columns. */
  @Nullable List<String> split(String line) {
    String text = boxed ? line.strip() : line;
    String edge = String.valueOf(bar);
    if (boxed && !(text.length() > 1 && text.startsWith(edge) && text.endsWith(edge))) {
      return null;
    }
    // psql and mysql pad by the width on screen, and sqlite3 by characters or by either.
    List<String> cells = cut(text, true);
    cells = cells != null ? cells : cut(text, false);
    if (cells != null || bar == ' ') {
      return cells;
    }
    String inner = boxed ? text.substring(1, text.length() - 1) : text;
    cells = List.of(inner.split("[" + bar + "]", -1));
    return cells.size() == width() ? cells : null;
  }

  private @Nullable List<String> cut(String text, boolean onScreen) {
    List<String> cells = new ArrayList<>(width());
    int from = boxed ? 1 : 0;
    int at = 0;
    int position = 0;
    for (int cut : cuts) {
      while (at < text.length()
          && (position < cut || (onScreen && span(text.codePointAt(at)) == 0))) {
        position += onScreen ? span(text.codePointAt(at)) : 1;
        at = text.offsetByCodePoints(at, 1);
      }
      if (at < text.length() ? text.charAt(at) != bar : bar != ' ') {
        return null;
      }
      cells.add(text.substring(Math.min(from, at), at));
      from = Math.min(at + 1, text.length());
    }
    cells.add(text.substring(from, Math.max(from, text.length() - (boxed ? 1 : 0))));
    return cells;
  }

  /** psql marks a value that goes on below in the padding after it, where no value can reach. */
  boolean continuesBelow(String line, List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!cell.isEmpty() && "+↵.…".indexOf(cell.charAt(cell.length() - 1)) >= 0) {
        boolean last = !boxed && i == cuts.size();
        int beyond = bar == ' ' ? 1 : 0;
        if (last
            ? line.codePoints().map(Grid::span).sum() == rule.length() + beyond
            : bar != ' ' && cell.startsWith(" ")) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the columns that a character takes on a terminal. */
  private static int span(int character) {
    if (character < 0x300) {
      return 1;
    }
    if (Character.getType(character) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(character)
            || (character >= 0x3000 && character <= 0x33FF)
            || (character >= 0xAC00 && character <= 0xD7A3)
            || (character >= 0xFF01 && character <= 0xFF60)
            || (character >= 0x1F300 && character <= 0x1FAFF);
    return wide ? 2 : 1;
  }
}
