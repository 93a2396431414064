package org.leafbench.engine.sqlite.internal.file;

import java.sql.SQLException;

/** A page that breaks the file format. */
final class CorruptPageException extends SQLException {
  private static final long serialVersionUID = 1;

  CorruptPageException(long page, String cause) {
    super("Page " + page + " is corrupt: " + cause + ". Run PRAGMA integrity_check.");
  }
}
