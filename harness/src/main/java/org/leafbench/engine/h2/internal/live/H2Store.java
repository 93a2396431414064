package org.leafbench.engine.h2.internal.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.h2.engine.Constants;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.db.RowDataType;
import org.h2.mvstore.db.ValueDataType;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.value.CompareMode;
import org.h2.value.TypeInfo;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.live.KeyInspector;

/**
 * An H2 file that is open as a store, read-only, with its schema. No database is started, so none
 * of the file's SQL runs: no linked table connects, and no trigger or alias is loaded.
 */
final class H2Store implements AutoCloseable {
  private static final String META_TABLE = "table.0";
  private static final String ENCRYPTED = "H2encrypt";

  /** Older builds of 1.4 differ in their splits, their meta table and their SQL. */
  private static final int OLDEST_BUILD = 200;

  private static final String UPGRADE =
      " To read it, copy the database into a new one: run SCRIPT TO 'dump.sql' with the old H2's"
          + " jar, then RUNSCRIPT FROM 'dump.sql' FROM_1X with a current one. The copy has indexes"
          + " of its own, which say nothing of the old ones' leaves.";

  private final Path file;
  private final long fileBytes;
  private final boolean encrypted;
  private final AnyFormatFileStore bytes = new AnyFormatFileStore();
  private final MVStore store;
  private final RowTypes rowTypes;
  private final Map<String, StoredMap> maps = new HashMap<>();
  private final Set<String> objectIds = new HashSet<>(Set.of("0"));
  private final H2Schema schema;

  H2Store(H2Address address) throws SQLException {
    file = address.file();
    rowTypes = new RowTypes(address.isOn("ZERO_BASED_ENUMS"));
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(FileFormat.PAGE_STORE_START.length()), ISO_8859_1);
      fileBytes = Files.size(file);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new SQLException("Cannot read " + file + ": " + cause + ".", e);
    }
    if (start.equals(FileFormat.PAGE_STORE_START)) {
      throw new SQLException(
          file
              + " is a PageStore file of H2 1.3, or of 1.4 with MV_STORE=FALSE, whose pages"
              + " leafbench cannot read."
              + UPGRADE);
    }
    encrypted = start.startsWith(ENCRYPTED);
    store = open(address);
    try {
      List<H2Schema.Statement> statements = statements();
      checkBuild(statements);
      schema = new H2Schema(statements, store.getMapNames(), format());
      if (schema.indexes().isEmpty() && hasLostWrites()) {
        throw new IllegalStateException("the file is cut short or damaged.");
      }
    } catch (RuntimeException e) {
      store.closeImmediately();
      String origin =
          format() == FileFormat.H2_1_4
              ? " It was written by " + format().writer() + "." + UPGRADE
              : "";
      throw new SQLException(
          "The list of tables in " + file + " cannot be read: " + cause(e) + origin, e);
    }
  }

  private void checkBuild(List<H2Schema.Statement> statements) throws SQLException {
    int build = H2Schema.setting(statements, "CREATE_BUILD").orElse(OLDEST_BUILD);
    if (format() == FileFormat.H2_1_4 && build < OLDEST_BUILD) {
      store.closeImmediately();
      throw new SQLException(
          "%s was created by H2 1.4.%s, and leafbench reads files from 1.4.%s on.%s"
              .formatted(file, build, OLDEST_BUILD, UPGRADE));
    }
  }

  private MVStore open(H2Address address) throws SQLException {
    if (fileBytes < 2 * PageFormat.BLOCK) {
      throw new SQLException(file + " is too short to be an H2 database.");
    }
    char[] key = encrypted ? address.fileKey() : null;
    try {
      bytes.open(file.toString(), true, key);
      return new MVStore.Builder().adoptFileStore(bytes).autoCommitDisabled().open();
    } catch (RuntimeException e) {
      int code = e instanceof MVStoreException known ? known.getErrorCode() : 0;
      String problem =
          switch (code) {
            case DataUtils.ERROR_FILE_LOCKED ->
                " is open in another process. Close it there, or inspect a copy.";
            case DataUtils.ERROR_UNSUPPORTED_FORMAT ->
                " has a format that leafbench's H2 %s cannot read: %s. If a later H2 wrote it, run"
                        .formatted(Constants.VERSION, cause(e))
                    + " SCRIPT with that one and RUNSCRIPT with this one, and inspect the copy.";
            default ->
                encrypted
                    ? " cannot be decrypted: the password is wrong, or the file is damaged."
                    : " is damaged, or is not an H2 database: " + cause(e);
          };
      throw new SQLException(
          file + problem, code == DataUtils.ERROR_FILE_LOCKED ? KeyInspector.IN_USE : null, e);
    }
  }

  /** Returns a failure's message, without H2's dump of the chunk, its version and its code. */
  static String cause(Throwable failure) {
    String message = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return message.replaceFirst(", chunk chunk:.*| \\[[\\d./-]+]$", "");
  }

  /** The meta table's columns are an id, an unused number, a type and the SQL. */
  private List<H2Schema.Statement> statements() {
    if (!store.hasData(META_TABLE)) {
      throw new IllegalStateException("the file is cut short, or is a store without SQL tables.");
    }
    TypeInfo number = TypeInfo.TYPE_INTEGER;
    List<H2Schema.Statement> found = new ArrayList<>();
    rows(META_TABLE, List.of(number, number, number, TypeInfo.TYPE_VARCHAR))
        .scan(
            row ->
                found.add(
                    new H2Schema.Statement(
                        row.getValue(0).getInt(),
                        row.getValue(2).getInt(),
                        row.getValue(3).getString())));
    found.forEach(statement -> objectIds.add(Integer.toString(statement.id())));
    return found;
  }

  Path file() {
    return file;
  }

  FileFormat format() {
    return bytes.format();
  }

  /**
   * Returns the memory at which a page splits, if the file tells. Before 2.2 that is a 256th of the
   * cache, whose size is kept with the schema ({@code MVStore.getMaxPageSize}).
   */
  OptionalInt splitMemory() {
    if (format() == FileFormat.CURRENT) {
      return OptionalInt.empty();
    }
    long kibibytes =
        H2Schema.setting(schema.statements(), "CACHE_SIZE")
            .orElse((int) (SurroundingsReader.CACHE_BYTES >> 10));
    return OptionalInt.of((int) ((Math.max(1, kibibytes >> 10) << 20) / 256));
  }

  long fileBytes() {
    return fileBytes;
  }

  boolean isEncrypted() {
    return encrypted;
  }

  H2Schema schema() {
    return schema;
  }

  /** Lists the maps, less those of temporary tables and results, which H2 drops when it starts. */
  List<String> lastingMaps() {
    return store.getMapNames().stream()
        .filter(name -> !name.startsWith("temp."))
        .filter(
            name -> !name.matches("(table|index)\\.\\d+") || objectIds.contains(name.substring(6)))
        .sorted()
        .toList();
  }

  /** Returns the store's own list of maps, which compaction copies too. */
  Map<String, String> directory() {
    return store.getMetaMap();
  }

  /** Says whether H2 fell back to an older version than the header names, as it does silently. */
  boolean hasLostWrites() {
    return DataUtils.readHexLong(store.getStoreHeader(), "version", 0)
        > store.getFileStore().lastChunkVersion();
  }

  boolean hasOpenTransactions() {
    return store.getMapNames().stream()
        .anyMatch(
            name -> name.startsWith(TransactionStore.UNDO_LOG_NAME_PREFIX) && store.hasData(name));
  }

  /** Opens the tree of an index whose kind is ROWS or ENTRIES, with its entries decoded. */
  StoredMap map(H2Schema.Index index) {
    List<TypeInfo> columns =
        schema.columns(index.table()).stream().map(H2Schema.Column::type).toList();
    if (index.kind() == H2Schema.Kind.ROWS) {
      return rows(index.map(), columns);
    }
    return format() == FileFormat.H2_1_4
        ? map(
            index.map(),
            ArrayRowType.entries(valueType(), columns.size(), index.key()),
            valueType())
        : map(index.map(), rowTypes.entries(columns, index.key()), NullValueDataType.INSTANCE);
  }

  private StoredMap rows(String name, List<TypeInfo> columns) {
    return format() == FileFormat.H2_1_4
        ? map(name, ArrayRowType.rowKeys(valueType()), ArrayRowType.rows(valueType()))
        : map(name, LongDataType.INSTANCE, rowTypes.rows(columns));
  }

  private <V> StoredMap map(String name, DataType<?> keys, DataType<V> values) {
    return maps.computeIfAbsent(
        name, unused -> new StoredMap(store, name, keys, new AnyVersionedValueType<>(values)));
  }

  /** Opens a map that is no B-tree index, such as that of large objects, for its bytes alone. */
  StoredMap undecoded(String name) {
    return maps.computeIfAbsent(name, unused -> new StoredMap(store, name, null, null));
  }

  /** Returns what writes a table's rows as H2 does. */
  RowDataType rowType(H2Schema.Name table) {
    return rowTypes.rows(schema.columns(table).stream().map(H2Schema.Column::type).toList());
  }

  ValueDataType valueType() {
    return new ValueDataType(rowTypes, CompareMode.getInstance(null, 0), null, null);
  }

  @Override
  public void close() {
    store.closeImmediately();
  }
}
