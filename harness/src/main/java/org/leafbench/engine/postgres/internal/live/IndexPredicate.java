package org.leafbench.engine.postgres.internal.live;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.postgres.internal.connect.SqlText;

/**
 * A partial index's predicate as a query's filter. The index tests its conditions in the order in
 * which they were written, and stops at the first that is false or null, so one may guard a cast in
 * the next. A query's planner would put the cheapest first, unless they are inside a {@code CASE}.
 */
final class IndexPredicate {
  private static final String NOT = "NOT ";

  private IndexPredicate() {}

  static String filter(@Nullable String predicate) {
    return predicate == null
        ? "true"
        : conditions(predicate, false)
            .map(condition -> "WHEN (" + condition + ") IS NOT TRUE THEN false ")
            .collect(joining("", "CASE ", "ELSE true END"));
  }

  /** Lists what must all hold. Like the server, it reads NOT (a OR b) as NOT a AND NOT b. */
  private static Stream<String> conditions(String sql, boolean negated) {
    if (SqlText.outline(sql).matches("\\(_*\\)")) {
      String inside = sql.substring(1, sql.length() - 1);
      if (inside.startsWith(NOT)) {
        return conditions(inside.substring(NOT.length()), !negated);
      }
      List<String> parts = SqlText.split(inside, negated ? " OR " : " AND ");
      // An AND between CASE and END is in brackets of its own.
      if (parts.size() > 1) {
        return parts.stream().flatMap(part -> conditions(part, negated));
      }
    }
    return Stream.of(negated ? NOT + "(" + sql + ")" : sql);
  }
}
