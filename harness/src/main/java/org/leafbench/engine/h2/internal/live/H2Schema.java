package org.leafbench.engine.h2.internal.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.h2.engine.DbObject;
import org.h2.value.TypeInfo;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.FileFormat;

/** The tables and indexes of an H2 file, from the statements in its meta table. */
final class H2Schema {
  record Name(String schema, String name) {}

  /** A row of the meta table: an object's id, its {@link DbObject} type and its SQL. */
  record Statement(int id, int type, String sql) {}

  /** A column. It is counted if a sequence gives its values. */
  record Column(String name, TypeInfo type, boolean counted, boolean nullable) {}

  /**
   * How an index was declared.
   *
   * @param keywords what comes before its name, such as {@code CREATE UNIQUE NULLS DISTINCT INDEX}
   * @param keyColumns those of its columns that come before any {@code INCLUDE}
   */
  record Declaration(String keywords, int keyColumns, @Nullable String comment) {}

  /** A column of an index, by its place in the table. */
  record KeyColumn(int position, boolean descending, boolean nullsLast) {}

  enum Kind {
    /** A table's rows by their row key, which is the primary key if that is one integer. */
    ROWS,
    /** An index whose entries are its columns and a row key. */
    ENTRIES,
    SPATIAL,
    /** An index that H2 builds each time that it opens the database. */
    IN_MEMORY
  }

  /**
   * One tree.
   *
   * @param map its name in the store
   * @param key empty for the rows of a table whose row key is not a column
   */
  record Index(
      Name table, String name, String map, Kind kind, boolean unique, List<KeyColumn> key) {
    boolean isStoredTree() {
      return kind == Kind.ROWS || kind == Kind.ENTRIES;
    }
  }

  private final ColumnTypes types;
  private final Map<Name, Table> tables = new HashMap<>();
  private final List<Index> indexes = new ArrayList<>();
  private final Map<String, Declaration> declarations = new HashMap<>();
  private final Map<Name, List<Constraint>> constraints = new LinkedHashMap<>();
  private final List<Statement> statements;

  /** Each of the columns starts at its type. */
  private record Table(
      int place, boolean inMemory, List<String> columnNames, List<MetaStatement> columns) {}

  /** Reads the statements. Views, linked tables and tables of other engines have no map. */
  H2Schema(List<Statement> statements, Set<String> maps, FileFormat format) {
    types = new ColumnTypes(format);
    this.statements = statements;
    for (Statement statement : statements) {
      String map = "table." + statement.id();
      if (statement.type() == DbObject.DOMAIN) {
        types.define(new MetaStatement(statement.sql()));
      } else if (statement.type() == DbObject.TABLE_OR_VIEW && maps.contains(map)) {
        addTable(new MetaStatement(statement.sql()), map);
      }
    }
    for (Statement statement : statements) {
      if (statement.type() == DbObject.INDEX) {
        String map = "index." + statement.id();
        addIndex(new MetaStatement(statement.sql()), maps.contains(map) ? map : null);
      } else if (statement.type() == DbObject.CONSTRAINT) {
        Constraint.parse(new MetaStatement(statement.sql())).ifPresent(this::addConstraint);
      }
    }
  }

  private void addTable(MetaStatement sql, String map) {
    String keywords = sql.keywords();
    if (!keywords.matches("CREATE (CACHED|MEMORY) TABLE")) {
      return;
    }
    Name name = sql.name();
    List<MetaStatement> columns = sql.list();
    List<String> names = columns.stream().map(MetaStatement::text).toList();
    tables.put(name, new Table(indexes.size(), keywords.contains("MEMORY"), names, columns));
    indexes.add(new Index(name, name.name(), map, Kind.ROWS, true, List.of()));
  }

  private void addIndex(MetaStatement sql, @Nullable String map) {
    String keywords = sql.keywords();
    String name = sql.name().name();
    sql.takeIf("ON");
    Name owner = sql.name();
    Table table = tables.get(owner);
    if (table == null) {
      return;
    }
    String comment = sql.takeIf("COMMENT") ? sql.text() : null;
    List<KeyColumn> key = new ArrayList<>(keyColumns(sql, table));
    if (map != null) {
      declarations.put(map, new Declaration(keywords, key.size(), comment));
    }
    if (sql.takeIf("INCLUDE")) {
      key.addAll(keyColumns(sql, table));
    }
    boolean primary = keywords.contains("PRIMARY KEY");
    if (primary && map == null) {
      // The key is the row key, so the table's own tree serves as the index and takes its name.
      String rows = indexes.get(table.place()).map();
      indexes.set(table.place(), new Index(owner, name, rows, Kind.ROWS, true, List.copyOf(key)));
      return;
    }
    Kind stored = table.inMemory() || map == null ? Kind.IN_MEMORY : Kind.ENTRIES;
    indexes.add(
        new Index(
            owner,
            name,
            map == null ? "" : map,
            keywords.contains("SPATIAL") ? Kind.SPATIAL : stored,
            primary || keywords.contains("UNIQUE"),
            List.copyOf(key)));
  }

  private void addConstraint(Constraint constraint) {
    Name table = new Name(constraint.on().schema(), constraint.on().table());
    constraints.computeIfAbsent(table, unused -> new ArrayList<>()).add(constraint);
  }

  private static List<KeyColumn> keyColumns(MetaStatement sql, Table table) {
    return sql.list().stream()
        .map(
            column -> {
              int position = table.columnNames().indexOf(column.text());
              String order = column.keywords();
              boolean descending = order.contains("DESC");
              // H2 1.4 leaves the place of nulls out where they are less than any value.
              boolean nullsLast = order.contains("NULLS") ? order.contains("LAST") : descending;
              return new KeyColumn(position, descending, nullsLast);
            })
        .toList();
  }

  /** Finds a number that a {@code SET} has stored with the database. */
  static OptionalInt setting(List<Statement> statements, String name) {
    String start = "SET " + name + " ";
    return statements.stream()
        .filter(each -> each.type() == DbObject.SETTING && each.sql().matches(start + "\\d{1,9}"))
        .mapToInt(each -> Integer.parseInt(each.sql().substring(start.length())))
        .findFirst();
  }

  List<Statement> statements() {
    return statements;
  }

  List<Index> indexes() {
    return List.copyOf(indexes);
  }

  /** Returns a table's columns. They are read only now, so an unknown type costs one table. */
  List<Column> columns(Name name) {
    Table table = tables.get(name);
    if (table == null) {
      throw new IllegalArgumentException("There is no table " + name.name());
    }
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < table.columns().size(); i++) {
      MetaStatement sql = table.columns().get(i).rest();
      TypeInfo type = types.read(sql);
      boolean nullable = !sql.hasOutsideParentheses("NOT", "NULL");
      boolean counted = sql.keywords().matches(".*(AS IDENTITY|NEXT VALUE FOR).*");
      columns.add(new Column(table.columnNames().get(i), type, counted, nullable));
    }
    return columns;
  }

  /** Returns the tree of the table that an index is on. */
  Index rowsOf(Index index) {
    return indexes.get(requireNonNull(tables.get(index.table())).place());
  }

  /**
   * Returns how to declare an index again, unless H2 may refuse to drop it. A constraint can use
   * any index on its columns, and the file does not always say which.
   */
  Optional<Declaration> replaceable(Index index) {
    Declaration declared = declarations.get(index.map());
    if (declared == null) {
      return Optional.empty();
    }
    List<String> names = requireNonNull(tables.get(index.table())).columnNames();
    List<String> key =
        index.key().stream()
            .limit(declared.keyColumns())
            .map(column -> names.get(column.position()))
            .toList();
    return constraints(index.table()).stream().anyMatch(constraint -> constraint.isOn(key))
        ? Optional.empty()
        : Optional.of(declared);
  }

  /** Counts the columns of an index that come before any {@code INCLUDE}. */
  int keyColumns(Index index) {
    Declaration declared = declarations.get(index.map());
    return declared == null ? index.key().size() : declared.keyColumns();
  }

  /** Tells whether an index with a tree of its own is that of the primary key. */
  boolean isPrimaryKey(Index index) {
    Declaration declared = declarations.get(index.map());
    return declared != null && declared.keywords().contains("PRIMARY KEY");
  }

  List<Constraint> constraints() {
    return constraints.values().stream().flatMap(List::stream).toList();
  }

  List<Constraint> constraints(Name table) {
    return constraints.getOrDefault(table, List.of());
  }
}
