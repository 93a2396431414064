package org.leafbench.engine;

import java.sql.SQLException;

/** A scratch table could not be dropped. The user hears of it whatever else went wrong. */
public final class LeftBehindException extends SQLException {
  private static final long serialVersionUID = 1L;

  LeftBehindException(String table, SQLException cause) {
    super(
        "A scratch table may be left; remove it with: DROP TABLE " + table + ";",
        cause.getSQLState(),
        cause);
  }
}
