package org.leafbench.workloads.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a row of a trace does, as its cell in the column of {@code --operations} says. */
enum Operation {
  INSERT,
  DELETE,
  VACUUM;

  static @Nullable Operation named(String cell) {
    if (cell.equalsIgnoreCase("I") || cell.equalsIgnoreCase("insert")) {
      return INSERT;
    }
    if (cell.equalsIgnoreCase("D") || cell.equalsIgnoreCase("delete")) {
      return DELETE;
    }
    return cell.equalsIgnoreCase("vacuum") ? VACUUM : null;
  }

  /** Tells whether cells are all operations, or the updates that a log of changes also has. */
  static boolean fill(List<String> cells) {
    return cells.stream().anyMatch(cell -> named(cell.strip()) == INSERT)
        && cells.stream()
            .map(String::strip)
            .allMatch(cell -> named(cell) != null || isUpdate(cell));
  }

  static boolean isUpdate(String cell) {
    return cell.matches("(?i)u|update");
  }

  /** Tells whether a row says "vacuum" and nothing else. It is then no title and no stray line. */
  static boolean isBareVacuum(Row row) {
    return row.filled() == 1 && named(String.join("", row.cells())) == VACUUM;
  }
}
