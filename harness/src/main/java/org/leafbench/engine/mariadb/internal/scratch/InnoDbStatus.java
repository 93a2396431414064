package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.engine.Sql;

/**
 * One answer to {@code SHOW ENGINE INNODB STATUS}. Unlike {@code INNODB_TRX}, it is never stale.
 */
record InnoDbStatus(String text) {
  private static final Pattern PURGE = Pattern.compile("(?m)^Purge done for (.*?) state:");

  private static final Pattern LOG = Pattern.compile("(?m)^Log sequence number\\s+(\\d+)");

  /** A transaction's lock structures, and the records that they lock. */
  record Locks(long structures, long records) {}

  static InnoDbStatus of(Connection connection) throws SQLException {
    return new InnoDbStatus(
        Sql.list(connection, "SHOW ENGINE INNODB STATUS", row -> row.getString("Status")).get(0));
  }

  /** Returns the undo record that purge has come to. */
  String purgePosition() throws SQLException {
    Matcher line = PURGE.matcher(text);
    if (!line.find()) {
      throw new SQLException("SHOW ENGINE INNODB STATUS does not say how far purge has come.");
    }
    return line.group(1);
  }

  /** Returns the bytes of redo that the server has ever written. */
  long logPosition() throws SQLException {
    Matcher line = LOG.matcher(text);
    if (!line.find()) {
      throw new SQLException("SHOW ENGINE INNODB STATUS does not give the log's position.");
    }
    return Long.parseLong(line.group(1));
  }

  Locks locksOf(long session) throws SQLException {
    Matcher entry =
        Pattern.compile(
                "(?m)^(\\d+) lock struct\\(s\\), heap size \\d+, (\\d+) row lock\\(s\\).*\\n"
                    + "\\w+ thread id "
                    + session
                    + ",")
            .matcher(text);
    // The latest deadlock comes before the list, and may name the same session.
    if (!entry.find(Math.max(0, text.indexOf("\nLIST OF TRANSACTIONS")))) {
      throw new SQLException(
          "The leaves could not be counted, because SHOW ENGINE INNODB STATUS leaves out this"
              + " session. The server cuts that list short when it has very many transactions.");
    }
    return new Locks(Long.parseLong(entry.group(1)), Long.parseLong(entry.group(2)));
  }
}
