package org.leafbench.engine.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.ScratchTable;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/**
 * A scratch table with real keys. Its columns are {@code k1}, {@code k2} and so on, then {@code id}
 * if its rows are numbered, then {@code payload} if they have one.
 */
public abstract class KeyedTable extends ScratchTable implements TypedTree {
  protected final TypedKeys keys;
  private final boolean numbered;
  private final LongAdder deleted = new LongAdder();

  /** Sets a statement's parameters for one row. */
  protected interface RowBinder {
    void bind(PreparedStatement statement, int row) throws SQLException;
  }

  /** Names the table. If it is {@code numbered}, rows get an id from 1 in insert order. */
  protected KeyedTable(DataSource pool, int rowBytes, TypedKeys keys, boolean numbered) {
    super(pool, rowBytes);
    this.keys = keys;
    this.numbered = numbered;
  }

  /** Returns what the driver takes for a timestamp. */
  protected Object timestamp(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
  }

  /** Returns what the driver takes for a UUID. */
  protected Object uuid(byte[] bytes) {
    ByteBuffer halves = ByteBuffer.wrap(bytes);
    return new UUID(halves.getLong(), halves.getLong());
  }

  /** Returns how a statement spells the parameter that is compared with a column of the key. */
  protected String parameter(int part) {
    return "?";
  }

  /** Returns the key's columns for CREATE TABLE, as in {@code k1 INT NOT NULL, k2 TEXT}. */
  protected final String keyColumns(Function<KeyPart, String> sqlType) {
    return eachPart(
        part ->
            " "
                + sqlType.apply(keys.design().part(part))
                + (keys.design().isNullable(part) ? "" : " NOT NULL"));
  }

  /** Returns the key's columns for an index, as in {@code k1, k2 DESC}. */
  protected final String indexColumns() {
    return eachPart(part -> keys.design().part(part).descending() ? " DESC" : "");
  }

  /** Lists the key's columns, each by its name and what follows that. */
  protected final String eachPart(IntFunction<String> afterName) {
    return eachPart(afterName, ", ");
  }

  private String eachPart(IntFunction<String> afterName, String between) {
    return IntStream.range(0, keys.design().size())
        .mapToObj(part -> "k" + (part + 1) + afterName.apply(part))
        .collect(Collectors.joining(between));
  }

  @Override
  protected final int keyParameters() {
    return keys.design().size() + (numbered ? 1 : 0);
  }

  @Override
  protected final void bindKey(PreparedStatement insert, Keys order, int row) throws SQLException {
    if (keys.design().isRank()) {
      super.bindKey(insert, order, row);
      return;
    }
    bindValues(insert, row);
    if (numbered) {
      insert.setInt(keyParameters(), row + 1);
    }
  }

  @Override
  public void delete(int from, int to) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      deleteRows(connection, IntStream.range(from, to).map(keys.operations()::row).toArray());
      connection.commit();
    }
    deleted.add(to - from);
  }

  /**
   * Deletes these rows in order, and leaves the commit to the caller. A row is found by its id, or
   * else by its key; so a table without ids must override this where keys repeat or are null.
   */
  protected void deleteRows(Connection connection, int[] rows) throws SQLException {
    if (numbered) {
      deleteEach(connection, "id = ?", rows, (delete, row) -> delete.setInt(1, row + 1));
    } else {
      deleteEach(
          connection, eachPart(part -> " = " + parameter(part), " AND "), rows, this::bindValues);
    }
  }

  /** Deletes in one JDBC batch, and fails unless the condition meets exactly one row each time. */
  protected final void deleteEach(
      Connection connection, String condition, int[] rows, RowBinder binder) throws SQLException {
    try (PreparedStatement delete =
        connection.prepareStatement("DELETE FROM " + name + " WHERE " + condition)) {
      for (int row : rows) {
        binder.bind(delete, row);
        delete.addBatch();
      }
      int[] counts = delete.executeBatch();
      afterBatch(delete);
      for (int i = 0; i < rows.length; i++) {
        if (counts[i] != 1) {
          throw new SQLException(
              "The delete of %s met %d rows instead of one."
                  .formatted(keys.rows().places().apply(rows[i]), counts[i]));
        }
      }
    }
  }

  /** Returns the rows that have been committed and not deleted. */
  protected final long liveRows() {
    return rows() - deleted.sum();
  }

  /** Sets the first parameters to the columns of a row's key. */
  protected final void bindValues(PreparedStatement statement, int row) throws SQLException {
    for (int part = 0; part < keys.design().size(); part++) {
      statement.setObject(part + 1, value(part, row));
    }
  }

  /** Returns what the driver takes for one column of a row's key. */
  protected final @Nullable Object value(int part, int row) {
    Values values = keys.values(part);
    if (values.isNull(row)) {
      return null;
    }
    return switch (keys.design().part(part).type()) {
      case INT -> Integer.valueOf((int) values.number(row));
      case BIGINT -> Long.valueOf(values.number(row));
      case TIMESTAMPTZ -> timestamp(values.number(row));
      case UUID -> uuid(values.bytes(row));
      case TEXT, VARCHAR, CHAR -> new String(values.bytes(row), UTF_8);
      case BINARY -> values.bytes(row);
    };
  }
}
