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
import java.util.Set;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.db.NullValueDataType;
import org.h2.mvstore.db.RowDataType;
import org.h2.mvstore.db.ValueDataType;
import org.h2.mvstore.tx.TransactionStore;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.value.CompareMode;
import org.h2.value.TypeInfo;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.live.KeyInspector;

/**
 * An H2 file that is open as a store, read-only, with its schema. No database is started, so none
 * of the file's SQL runs: no linked table connects, and no trigger or alias is loaded.
 */
final class H2Store implements AutoCloseable {
  private static final String META_TABLE = "table.0";
  private static final String ENCRYPTED = "H2encrypt";

  private final Path file;
  private final long fileBytes;
  private final boolean encrypted;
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
      start = new String(in.readNBytes(ENCRYPTED.length()), ISO_8859_1);
      fileBytes = Files.size(file);
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new SQLException("Cannot read " + file + ": " + cause + ".", e);
    }
    encrypted = start.equals(ENCRYPTED);
    store = open(address);
    try {
      schema = new H2Schema(statements(), store.getMapNames());
      if (schema.indexes().isEmpty() && hasLostWrites()) {
        throw new IllegalStateException("the file is cut short or damaged.");
      }
    } catch (RuntimeException e) {
      store.closeImmediately();
      throw new SQLException("The list of tables in " + file + " cannot be read: " + cause(e), e);
    }
  }

  private MVStore open(H2Address address) throws SQLException {
    if (fileBytes < 2 * PageFormat.BLOCK) {
      throw new SQLException(file + " is too short to be an H2 database.");
    }
    // Each page is read once, and StoredMap must see it being read, so there is no cache.
    MVStore.Builder builder =
        new MVStore.Builder()
            .fileName(file.toString())
            .readOnly()
            .cacheSize(0)
            .autoCommitDisabled();
    if (encrypted) {
      builder.encryptionKey(address.fileKey());
    }
    try {
      return builder.open();
    } catch (RuntimeException e) {
      int code = e instanceof MVStoreException known ? known.getErrorCode() : 0;
      String problem =
          switch (code) {
            case DataUtils.ERROR_FILE_LOCKED ->
                " is open in another process. Close it there, or inspect a copy.";
            case DataUtils.ERROR_UNSUPPORTED_FORMAT ->
                " was written by a version of H2 whose format cannot be read: " + cause(e);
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
    return index.kind() == H2Schema.Kind.ROWS
        ? rows(index.map(), columns)
        : map(index.map(), rowTypes.entries(columns, index.key()), NullValueDataType.INSTANCE);
  }

  private StoredMap rows(String name, List<TypeInfo> columns) {
    return map(name, LongDataType.INSTANCE, rowTypes.rows(columns));
  }

  private <V> StoredMap map(String name, DataType<?> keys, DataType<V> values) {
    return maps.computeIfAbsent(
        name,
        unused -> new StoredMap(store, name, keys, new VersionedValueType<V, Object>(values)));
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
