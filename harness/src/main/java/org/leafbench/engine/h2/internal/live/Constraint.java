package org.leafbench.engine.h2.internal.live;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.internal.live.Surroundings;

/**
 * A primary, unique or foreign key in the meta table.
 *
 * @param ownIndex the index that H2 made for it. Without one, it uses any index on its columns.
 * @param parent what a foreign key refers to
 */
record Constraint(
    String name,
    Surroundings.TableColumns on,
    Optional<String> ownIndex,
    Optional<Surroundings.TableColumns> parent) {
  /** Returns nothing for a check, whether of a table or of a domain. */
  static Optional<Constraint> parse(MetaStatement sql) {
    if (!sql.keywords().equals("ALTER TABLE")) {
      return Optional.empty();
    }
    H2Schema.Name table = sql.name();
    sql.keywords();
    String name = sql.name().name();
    if (sql.takeIf("COMMENT")) {
      sql.text();
    }
    if (sql.takeIf("CHECK")) {
      return Optional.empty();
    }
    Surroundings.TableColumns on = columns(table, sql);
    Optional<String> index =
        sql.takeIf("INDEX") ? Optional.of(sql.name().name()) : Optional.empty();
    if (!sql.takeIf("REFERENCES")) {
      return Optional.of(new Constraint(name, on, index, Optional.empty()));
    }
    // A reference to its own table names no table.
    H2Schema.Name parent = sql.atName() ? sql.name() : table;
    return Optional.of(new Constraint(name, on, index, Optional.of(columns(parent, sql))));
  }

  private static Surroundings.TableColumns columns(H2Schema.Name table, MetaStatement sql) {
    return new Surroundings.TableColumns(
        table.schema(), table.name(), sql.list().stream().map(MetaStatement::text).toList());
  }

  boolean isOn(List<String> columns) {
    return Set.copyOf(columns).equals(Set.copyOf(on.columns()));
  }
}
