package org.leafbench.engine.postgres.internal.live;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.engine.postgres.internal.connect.SqlText;

/**
 * The server's own text of an index, cut where a change of key needs it. All else is passed on as
 * it is, so no collation, operator class or option has to be understood.
 *
 * @param key each column, with all that follows it
 * @param clauses those between the key and the place of {@code TABLESPACE}, which the text omits
 * @param where the last clause, or nothing
 */
record IndexDefinition(boolean unique, List<String> key, String clauses, String where) {
  private static final Pattern OUTLINE =
      Pattern.compile(
          "(?s)CREATE (?<unique>UNIQUE )?INDEX \\S+ ON \\S+ USING btree \\((?<key>_+)\\)"
              + "(?<clauses>( INCLUDE \\(_+\\))?( NULLS NOT DISTINCT)?( WITH \\(_+\\))?)"
              + "(?<where>( WHERE .+)?)");

  /** Takes what {@code pg_get_indexdef} gives, and returns nothing if that has an unknown form. */
  static Optional<IndexDefinition> parse(String text, List<IndexColumn> keyColumns) {
    Matcher parts = OUTLINE.matcher(SqlText.outline(text));
    if (!parts.matches()) {
      return Optional.empty();
    }
    List<String> key = SqlText.split(text.substring(parts.start("key"), parts.end("key")), ", ");
    boolean agrees =
        key.size() == keyColumns.size()
            && keyColumns.stream()
                .allMatch(column -> key.get(column.number() - 1).endsWith(column.direction(false)));
    return Optional.of(
            new IndexDefinition(
                parts.group("unique") != null,
                key,
                text.substring(parts.start("clauses"), parts.end("clauses")),
                text.substring(parts.start("where"))))
        .filter(definition -> agrees);
  }

  /** Returns a column of the key without its direction. */
  String undirected(IndexColumn column) {
    String text = key.get(column.number() - 1);
    return text.substring(0, text.length() - column.direction(false).length());
  }
}
