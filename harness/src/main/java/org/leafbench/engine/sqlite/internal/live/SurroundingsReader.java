package org.leafbench.engine.sqlite.internal.live;

import static org.leafbench.engine.sqlite.internal.live.IndexDefinition.quote;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.OutsideSpace;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;
import org.leafbench.engine.sqlite.internal.file.LogFile;
import org.leafbench.engine.sqlite.internal.file.ReadOnlyFile;

/** Reads what the schema says of some tables: their trees, and the foreign keys between them. */
final class SurroundingsReader {
  /** SQLite's default. Each connection may set its own, and the file does not record it. */
  static final long CACHE_BYTES = 2000 << 10;

  /** By default, a commit that leaves this many frames in the log runs a checkpoint. */
  private static final int CHECKPOINT_FRAMES = 1000;

  private static final String SCHEMA = "main";

  /**
   * A column of a table.
   *
   * @param primaryPlace its place in the primary key, from 1; or 0
   */
  private record Column(String name, boolean nullable, boolean text, int primaryPlace) {}

  private record Listed(String name, Role role) {}

  /** One pair of columns of a foreign key. Without a parent column, it means the primary key. */
  private record Reference(int key, String parent, String from, @Nullable String to) {}

  private final Connection connection;

  /** Each table's own spelling, by its folded name. */
  private final Map<String, String> tables = new HashMap<>();

  private final List<String> referringTables = new ArrayList<>();
  private final Map<String, String> indexStatements = new HashMap<>();
  private final Map<String, List<Column>> columnsByTable = new HashMap<>();

  /** Scans the schema once, as it has no index. Pragmas find a name by its hash. */
  private SurroundingsReader(Connection connection) throws SQLException {
    this.connection = connection;
    Sql.each(
        connection,
        "SELECT type, name, sql FROM sqlite_schema WHERE rootpage > 0 AND sql NOT NULL",
        row -> {
          String name = row.getString(2);
          String sql = row.getString(3);
          if (row.getString(1).equals("index")) {
            indexStatements.put(name, sql);
            return;
          }
          tables.put(folded(name), name);
          if (sql.toLowerCase(Locale.ROOT).contains("references")) {
            referringTables.add(name);
          }
        });
  }

  static Surroundings read(ReadOnlyFile file, List<Inspector.Index> chosen) throws SQLException {
    Set<String> tables =
        chosen.stream()
            .filter(index -> index.reader() != null)
            .map(Inspector.Index::table)
            .collect(Collectors.toSet());
    return file.read(
        (connection, pages) -> {
          SurroundingsReader reader = new SurroundingsReader(connection);
          return new Surroundings(
              reader.trees(tables),
              reader.foreignKeys(tables),
              pages.pageCount() * pages.layout().pageBytes(),
              CACHE_BYTES,
              true,
              file.logFile().map(SurroundingsReader::outside).stream().toList());
        });
  }

  private Map<IndexId, IndexFacts> trees(Set<String> chosen) {
    Map<IndexId, IndexFacts> trees = new HashMap<>();
    for (String table : chosen) {
      List<Listed> indexes = pragma("index_list", table, SurroundingsReader::listed);
      List<Column> columns = columns(table);
      if (columns.isEmpty()) {
        continue;
      }
      boolean hasPrimaryKey = !primaryKey(table).isEmpty();
      // A primary key is the rowid if SQLite has made no index for it.
      boolean isRowid = indexes.stream().noneMatch(index -> index.role() == Role.PRIMARY_KEY);
      List<Part> ownKey = key(table, columns, null, false);
      Role role =
          hasPrimaryKey && (isRowid || !ownKey.isEmpty()) ? Role.PRIMARY_KEY : Role.CONSTRAINT;
      trees.put(new IndexId(SCHEMA, table, table), facts(ownKey, "", role, true));
      for (Listed index : indexes) {
        // A table without rowids lists its own tree as an index.
        if (index.role() != Role.PRIMARY_KEY || ownKey.isEmpty()) {
          describe(index, columns, isRowid)
              .ifPresent(facts -> trees.put(new IndexId(SCHEMA, table, index.name()), facts));
        }
      }
    }
    return trees;
  }

  private static Listed listed(ResultSet row) throws SQLException {
    Role role = row.getBoolean("unique") ? Role.CONSTRAINT : Role.PLAIN;
    return new Listed(
        row.getString("name"), row.getString("origin").equals("pk") ? Role.PRIMARY_KEY : role);
  }

  private Optional<IndexFacts> describe(Listed index, List<Column> columns, boolean keyIsRowid) {
    String sql = indexStatements.get(index.name());
    IndexStatement statement = sql == null ? null : IndexStatement.parse(sql);
    List<Part> key = key(index.name(), columns, statement, keyIsRowid);
    String condition = statement == null ? "" : statement.condition();
    return key.isEmpty()
        ? Optional.empty()
        : Optional.of(facts(key, condition, index.role(), false));
  }

  private static IndexFacts facts(List<Part> key, String condition, Role role, boolean holdsRows) {
    return new IndexFacts(key, List.of(), condition, role, holdsRows, null, null, 0);
  }

  /** Lists nothing for a table that is kept by rowid. */
  private List<Part> key(
      String tree, List<Column> columns, @Nullable IndexStatement statement, boolean keyIsRowid) {
    List<Optional<Part>> parts =
        pragma(
            "index_xinfo",
            tree,
            row -> {
              if (!row.getBoolean("key")) {
                return Optional.empty();
              }
              String order =
                  folded(row.getString("coll")) + (row.getBoolean("desc") ? " desc" : "");
              int position = row.getInt("cid");
              if (position < 0) {
                String term = statement == null ? "rowid" : statement.term(row.getInt("seqno"));
                return Optional.of(new Part(term, order, true, false));
              }
              Column column = columns.get(position);
              boolean nullable = column.nullable() && !(keyIsRowid && column.primaryPlace() > 0);
              return Optional.of(new Part(column.name(), order, nullable, column.text()));
            });
    return parts.stream().flatMap(Optional::stream).toList();
  }

  private List<Column> columns(String table) {
    return columnsByTable.computeIfAbsent(
        table,
        unused ->
            pragma(
                "table_xinfo",
                table,
                row ->
                    new Column(
                        row.getString("name"),
                        !row.getBoolean("notnull"),
                        hasTextAffinity(row.getString("type")),
                        row.getInt("pk"))));
  }

  private static boolean hasTextAffinity(String declared) {
    String type = folded(declared);
    return !type.contains("int") && Stream.of("char", "clob", "text").anyMatch(type::contains);
  }

  private List<String> primaryKey(String table) {
    return columns(table).stream()
        .filter(column -> column.primaryPlace() > 0)
        .sorted(Comparator.comparingInt(Column::primaryPlace))
        .map(Column::name)
        .toList();
  }

  private List<ForeignKey> foreignKeys(Set<String> chosen) {
    List<ForeignKey> keys = new ArrayList<>();
    for (String child : referringTables) {
      Map<Integer, List<Reference>> byKey =
          pragma(
                  "foreign_key_list",
                  child,
                  row ->
                      new Reference(
                          row.getInt("id"),
                          row.getString("table"),
                          row.getString("from"),
                          row.getString("to")))
              .stream()
              .collect(Collectors.groupingBy(Reference::key, TreeMap::new, Collectors.toList()));
      for (List<Reference> pairs : byKey.values()) {
        // SQLite lets a key refer to a table that is not there.
        String parent = tables.get(folded(pairs.get(0).parent()));
        if (parent != null && (chosen.contains(child) || chosen.contains(parent))) {
          foreignKey(child, parent, pairs).ifPresent(keys::add);
        }
      }
    }
    return keys;
  }

  /** The name of a key is only in the text of its table, and SQLite has no use for it. */
  private Optional<ForeignKey> foreignKey(String child, String parent, List<Reference> pairs) {
    List<String> from = pairs.stream().map(Reference::from).toList();
    List<String> to =
        pairs.get(0).to() == null
            ? primaryKey(parent)
            : pairs.stream().flatMap(pair -> spelling(parent, pair.to())).toList();
    return from.size() == to.size()
        ? Optional.of(
            new ForeignKey(
                "", new TableColumns(SCHEMA, child, from), new TableColumns(SCHEMA, parent, to)))
        : Optional.empty();
  }

  private Stream<String> spelling(String table, @Nullable String column) {
    return columns(table).stream()
        .map(Column::name)
        .filter(name -> column != null && folded(name).equals(folded(column)));
  }

  /** Lists nothing where SQLite cannot make sense of a definition, so that the rest is reported. */
  private <T> List<T> pragma(String pragma, String name, Sql.RowValue<T> value) {
    try {
      return Sql.list(connection, "PRAGMA main." + pragma + "(" + quote(name) + ")", value);
    } catch (SQLException e) {
      return List.of();
    }
  }

  /** SQLite ignores the case of ASCII letters alone. */
  private static String folded(String name) {
    StringBuilder lower = new StringBuilder(name.length());
    name.chars().forEach(c -> lower.append((char) (c < 128 ? Character.toLowerCase(c) : c)));
    return lower.toString();
  }

  /**
   * The log itself shows whether it has started again. Only the {@code -shm} file knows its
   * readers, but to open and close that would drop this process's own locks on it.
   */
  private static OutsideSpace outside(LogFile log) {
    String cause =
        log.framesBeforeLastCommit() >= CHECKPOINT_FRAMES
            ? "Commits went on after the write-ahead log was due for a checkpoint, and it has not"
                + " started again. Most often a reader has pinned a snapshot in a long transaction;"
                + " otherwise wal_autocheckpoint was raised or turned off."
            : "The write-ahead log is written over after a checkpoint, but keeps the largest size"
                + " that a long reader or a large transaction has given it.";
    return new OutsideSpace(
        log.name(),
        log.bytes(),
        cause + " PRAGMA wal_checkpoint(TRUNCATE) empties it once no reader is left.");
  }
}
