package org.leafbench.engine.sqlite.internal.live;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.workloads.internal.Words;

/**
 * What VACUUM would do to a file besides making it smaller. It numbers the rows from 1 again in
 * every table that has neither an INTEGER PRIMARY KEY nor an index, and tells nobody who holds
 * those rowids.
 *
 * @param renumbered those tables
 * @param broken a full-text index that points to the rowids of one of them
 */
record Vacuum(Set<String> renumbered, Optional<FullText> broken) {
  /** A full-text index whose text lies in another table. */
  record FullText(String name, String content) {}

  private static final String LOCKS =
      "VACUUM rebuilds the whole file, blocks writers (and readers too, unless in WAL mode), and"
          + " needs up to twice the file's size in free disk space.";

  private static final Pattern CONTENT =
      Pattern.compile(
          "(?is)\\bUSING\\s+\\W?fts[45]\\b.*?[(,]\\s*content\\s*=\\s*"
              + "((?:'[^']*')+|(?:\"[^\"]*\")+|(?:`[^`]*`)+|\\[[^]]*]|[^\\s,)]+)");
  private static final Pattern OWN_KEY =
      Pattern.compile("(?i)[(,]\\s*content_rowid\\s*=\\s*+(?!\\W?(rowid|oid|_rowid_)\\b)");

  static Vacuum read(Connection connection) throws SQLException {
    List<String> renumbered =
        Sql.list(
            connection,
            """
            SELECT name FROM sqlite_schema t
            WHERE CASE WHEN type = 'table' AND rootpage > 0 AND name NOT GLOB 'sqlite_*' THEN
              NOT EXISTS (SELECT * FROM pragma_table_info(t.name) WHERE pk)
              AND NOT EXISTS (SELECT * FROM pragma_index_list(t.name)) END
            ORDER BY name
            """,
            row -> row.getString(1));
    Optional<FullText> broken =
        Sql.list(
                connection,
                "SELECT name, sql FROM sqlite_schema WHERE type = 'table' AND rootpage = 0",
                row -> fullText(row.getString(1), row.getString(2)))
            .stream()
            .flatMap(Optional::stream)
            .filter(index -> renumbered.stream().anyMatch(index.content()::equalsIgnoreCase))
            .findFirst();
    return new Vacuum(new LinkedHashSet<>(renumbered), broken);
  }

  private static Optional<FullText> fullText(String name, String sql) {
    Matcher content = CONTENT.matcher(sql);
    return content.find() && !OWN_KEY.matcher(sql).find()
        ? Optional.of(new FullText(name, unquote(content.group(1))))
        : Optional.empty();
  }

  private static String unquote(String name) {
    String quote = name.substring(0, 1);
    return "'\"`[".contains(quote)
        ? name.substring(1, name.length() - 1).replace(quote + quote, quote)
        : name;
  }

  Script script() {
    if (broken.isPresent()) {
      return Script.refused(
          ("Do not run VACUUM yet: it would renumber the rowids of %1$s, and searches in the"
                  + " full-text index %2$s would then find the wrong rows. Give %1$s an INTEGER"
                  + " PRIMARY KEY first, or rebuild %2$s straight after.")
              .formatted(broken.get().content(), broken.get().name()));
    }
    Script vacuum = Script.of(List.of("VACUUM;"), LOCKS);
    return renumbered.isEmpty()
        ? vacuum
        : vacuum.withEffect(
            "It renumbers the rowids of "
                + Words.some(renumbered, 3)
                + ", so make sure that nothing else refers to them.");
  }
}
