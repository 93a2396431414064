package org.leafbench.workloads.trace;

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

  /** Tells whether a row says "vacuum" and nothing else. It is then no title and no stray line. */
  static boolean isBareVacuum(Row row) {
    return row.filled() == 1 && named(String.join("", row.cells())) == VACUUM;
  }
}
