package org.leafbench.workloads.trace;

import java.util.List;
import org.leafbench.workloads.BadInputException;

/** The trimmed cells of one record, and the line that it starts on. */
record Row(long line, List<String> cells) {
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the cells up to the last that is not empty. */
  int reach() {
    int reach = cells.size();
    while (reach > 0 && cells.get(reach - 1).isEmpty()) {
      reach--;
    }
    return reach;
  }

  boolean spansLines() {
    for (String cell : cells) {
      if (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) {
        return true;
      }
    }
    return false;
  }

  BadInputException error(String causeAndCure) {
    return new BadInputException("line " + line + ": " + causeAndCure);
  }

  static String quote(String value) {
    return "'"
        + (value.length() > 40 ? value.substring(0, 40) + "..." : value).replaceAll("\\R", " ")
        + "'";
  }
}
