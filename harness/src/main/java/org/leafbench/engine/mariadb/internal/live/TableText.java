package org.leafbench.engine.mariadb.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/** A table as SHOW CREATE TABLE spells it, which says more than information_schema does. */
record TableText(String text) {
  private static final String STRING = "'(?:[^'\\\\]++|\\\\.|'')*+'";
  private static final String QUOTED = "`[^`]*+`|" + STRING;

  /** One column, key or constraint. A quoted name may hold a line break. */
  private static final Pattern LINE = Pattern.compile("(?s)(?:" + QUOTED + "|[^\\n`']++)++");

  /** What may follow a key's columns and means the same for any order of them. */
  private static final Pattern OPTIONS =
      Pattern.compile(
          "(?: USING BTREE| KEY_BLOCK_SIZE=\\d+| COMMENT "
              + STRING
              + "| IGNORED| /\\*!80000 INVISIBLE \\*/)*+");

  /** The text is empty if this user may see only some of the columns, or the table is gone. */
  static TableText read(Connection connection, IndexName name) throws SQLException {
    try {
      return new TableText(
          Sql.list(
                  connection, "SHOW CREATE TABLE " + name.qualifiedTable(), row -> row.getString(2))
              .get(0));
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      return new TableText("");
    }
  }

  /** Tells whether it has these words outside all names and comments. */
  boolean says(String words) {
    return text.replaceAll("(?s)" + QUOTED, "?").contains(words);
  }

  /**
   * Returns what follows the columns of a key, or nothing unless the server spells the key just as
   * the caller does and all of the rest is known.
   *
   * @param head such as {@code UNIQUE KEY `by_email`}
   */
  Optional<String> optionsOf(String head, List<String> fields) {
    String start = "  " + head + " (" + String.join(",", fields) + ")";
    return LINE.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()).replaceFirst(",\\z", ""))
        .filter(rest -> OPTIONS.matcher(rest).matches())
        // Some clients strip comments, even those that the server would obey.
        .map(rest -> rest.replaceFirst("/\\*!80000 INVISIBLE \\*/\\z", "INVISIBLE"))
        .findFirst();
  }
}
