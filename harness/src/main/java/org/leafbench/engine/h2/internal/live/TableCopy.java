package org.leafbench.engine.h2.internal.live;

import java.util.List;
import java.util.Optional;
import org.h2.engine.DbObject;
import org.h2.util.StringUtils;

/**
 * Tells whether H2 can copy a table unchanged, as it does to add or drop a column. It carries over
 * the rows, indexes, constraints, rights, comments and plain views. Anything else that names the
 * table is taken for an obstacle, so that a kind of object we do not know is one too.
 */
final class TableCopy {
  private TableCopy() {}

  /** Returns what stands in the way, as the end of a sentence that begins "because". */
  static Optional<String> obstacle(H2Schema.Name table, List<H2Schema.Statement> statements) {
    // A schema may have thousands of statements, so only those with the name are parsed.
    String name = StringUtils.quoteIdentifier(table.name());
    return statements.stream()
        .filter(statement -> statement.sql().contains(name))
        .filter(statement -> new MetaStatement(statement.sql()).mentions(table))
        .flatMap(statement -> obstacle(table, statement).stream())
        .findFirst();
  }

  private static Optional<String> obstacle(H2Schema.Name table, H2Schema.Statement statement) {
    MetaStatement sql = new MetaStatement(statement.sql());
    String keywords = sql.keywords();
    return switch (statement.type()) {
      case DbObject.INDEX, DbObject.RIGHT, DbObject.COMMENT -> Optional.empty();
      case DbObject.SYNONYM -> Optional.of("it fails on a table that has a synonym");
      case DbObject.TRIGGER -> Optional.of("it would set up the table's triggers again");
      case DbObject.CONSTRAINT ->
          sql.contains("SELECT")
              ? Optional.of("a constraint has a query on the table")
              : Optional.empty();
      case DbObject.TABLE_OR_VIEW -> {
        if (keywords.endsWith(" TABLE") && sql.name().equals(table)) {
          yield ofColumns(sql);
        }
        yield keywords.matches("CREATE (FORCE )?VIEW")
            ? Optional.empty()
            : Optional.of("another table or a materialized view depends on it");
      }
      default -> Optional.of("another object depends on the table");
    };
  }

  private static Optional<String> ofColumns(MetaStatement table) {
    if (table.contains("GENERATED", "ALWAYS", "AS", "(")) {
      return Optional.of("it would work out the generated columns again");
    }
    return table.contains("DEFAULT", "ON", "NULL")
        ? Optional.of("it would put a column's default in place of its nulls")
        : Optional.empty();
  }
}
