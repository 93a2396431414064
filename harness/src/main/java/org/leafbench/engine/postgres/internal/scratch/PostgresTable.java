package org.leafbench.engine.postgres.internal.scratch;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.engine.postgres.internal.connect.Extensions;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/** A scratch table on a PostgreSQL server, and its one index. */
final class PostgresTable extends KeyedTable {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final Duration LONGEST_VACUUM = Duration.ofHours(1);

  private final Settings settings;
  private final Extensions server;
  private final PageFormat format;
  private final String index;
  private final LongAdder lockWaits = new LongAdder();

  /** Where each row lies, as in {@code RawPage#row}: 0 unless it is live. Empty without deletes. */
  private final AtomicLongArray positions;

  private final AtomicLong lastDelete = new AtomicLong();

  PostgresTable(
      DataSource pool, Settings settings, Extensions server, PageFormat format, TypedKeys keys) {
    super(pool, settings.rowBytes(), keys, false);
    this.settings = settings;
    this.server = server;
    this.format = format;
    this.index = name + (keys.design().kind() == IndexKind.PRIMARY ? "_pkey" : "_key");
    this.positions = new AtomicLongArray(keys.operations().deletes() > 0 ? keys.size() : 0);
  }

  /**
   * A PRIMARY KEY constraint takes no directions. Its index is a unique one on columns that are not
   * null, so that is what a primary key gets here.
   */
  private void create(String start) throws SQLException {
    execute(
        """
        %s TABLE %s (%s%s) WITH (autovacuum_enabled = off);
        CREATE %s %s ON %s (%s) WITH (fillfactor = %s)
        """
            .formatted(
                start,
                name,
                keyColumns(this::sqlType),
                settings.rowBytes() > 0 ? ", payload " + sqlType(KeyPart.of(ValueType.TEXT)) : "",
                keys.design().kind() == IndexKind.SECONDARY ? "INDEX" : "UNIQUE INDEX",
                index,
                name,
                eachPart(this::direction),
                format.fillFactor()));
  }

  PostgresTable create() throws SQLException {
    create("CREATE");
    return this;
  }

  /** Makes it in a session that has had no temporary table, and has its reads counted. */
  void createTemporary(int cachePages) throws SQLException {
    create("SET track_counts = on; SET temp_buffers = " + cachePages + "; CREATE TEMPORARY");
  }

  String name() {
    return name;
  }

  String index() {
    return index;
  }

  private String direction(int part) {
    boolean descending = keys.design().part(part).descending();
    return (descending ? " DESC" : "")
        + (keys.nullsLow() == descending ? " NULLS LAST" : " NULLS FIRST");
  }

  /** From version 14 on, a server may be set to compress in another way than the twin knows. */
  private String sqlType(KeyPart part) {
    String compression = server.serverVersion() >= 140_000 ? " COMPRESSION pglz" : "";
    return switch (part.type()) {
      case INT, BIGINT, UUID, TIMESTAMPTZ -> part.typeName();
      case TEXT, VARCHAR, CHAR -> part.typeName() + compression + " COLLATE \"C\"";
      case BINARY -> "bytea" + compression;
    };
  }

  /** PostgreSQL has no count of lock waits, but it will tell a session of each of its own. */
  @Override
  protected void beforeInserts(Connection connection) throws SQLException {
    if (settings.writers() > 1) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(
            "SET LOCAL log_lock_waits = on; SET LOCAL deadlock_timeout = 1; SET LOCAL lc_messages"
                + " = 'C'; SET LOCAL client_min_messages = log");
      }
    }
  }

  @Override
  protected void afterBatch(Statement insert) throws SQLException {
    for (SQLWarning note = insert.getWarnings(); note != null; note = note.getNextWarning()) {
      if (String.valueOf(note.getMessage()).contains(" acquired ")) {
        lockWaits.increment();
      }
    }
    insert.clearWarnings();
  }

  @Override
  public OptionalLong lockWaits() {
    return OptionalLong.of(lockWaits.sum());
  }

  @Override
  protected PreparedStatement prepareInsert(Connection connection, String sql) throws SQLException {
    return positions.length() == 0
        ? super.prepareInsert(connection, sql)
        : connection.prepareStatement(sql, new String[] {"ctid"});
  }

  @Override
  protected void afterInserts(Statement insert, int first) throws SQLException {
    if (positions.length() == 0) {
      return;
    }
    try (ResultSet pointers = insert.getGeneratedKeys()) {
      for (int row = first; pointers.next(); row++) {
        String pointer = pointers.getString(1);
        int comma = pointer.indexOf(',');
        long block = Long.parseLong(pointer, 1, comma, 10);
        positions.set(
            row, (block << 16) | Long.parseLong(pointer, comma + 1, pointer.length() - 1, 10));
      }
    }
  }

  /**
   * A unique key that comes back marks its old entries, but only if no one can see them any more.
   * With several writers the leaves vary anyway, so they need not wait for that.
   */
  @Override
  public void delete(int from, int to) throws SQLException {
    super.delete(from, to);
    // A later row may take the position.
    IntStream.range(from, to).forEach(delete -> positions.set(keys.operations().row(delete), 0));
    if (keys.operations().isExact()
        && keys.design().kind() != IndexKind.SECONDARY
        && keys.duplicates() > 0
        && settings.writers() == 1) {
      try (Connection connection = pool.getConnection()) {
        OlderTransactions.awaitPast(connection, lastDelete.get(), PATIENCE);
      }
    }
  }

  /**
   * Goes straight to the rows. A search of the index would mark the dead entries that it passes,
   * and one of the table would compact its blocks, each as far as other sessions happen to allow.
   */
  @Override
  protected void deleteRows(Connection connection, int[] rows) throws SQLException {
    beforeInserts(connection);
    long transaction =
        Sql.number(connection, "SELECT txid_current(), set_config('enable_seqscan', 'off', true)");
    lastDelete.accumulateAndGet(transaction, Math::max);
    String pointers =
        Arrays.stream(rows)
            .mapToLong(positions::get)
            .mapToObj(at -> "\"(" + (at >>> 16) + "," + (at & 0xFFFF) + ")\"")
            .collect(Collectors.joining(",", "{", "}"));
    try (PreparedStatement delete =
        connection.prepareStatement("DELETE FROM " + name + " WHERE ctid = ANY (?::tid[])")) {
      delete.setString(1, pointers);
      int found = delete.executeUpdate();
      afterBatch(delete);
      if (found != rows.length) {
        throw new SQLException(
            "A delete found %d of its %d rows, of which the first is %s."
                .formatted(found, rows.length, keys.rows().places().apply(rows[0])));
      }
    }
  }

  /**
   * The options take chance out of it. Without them the server skips the index if few rows are
   * dead, skips a block that a checkpoint is writing, and shortens the table only if it gets a
   * lock.
   */
  @Override
  public void vacuum() throws SQLException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      if (lastDelete.get() != 0) {
        OlderTransactions.awaitPast(connection, lastDelete.get(), PATIENCE);
      }
      // The pool switches both back. A vacuum reads all of the index before it answers.
      connection.setNetworkTimeout(Runnable::run, (int) LONGEST_VACUUM.toMillis());
      connection.setAutoCommit(true);
      statement.execute("VACUUM (INDEX_CLEANUP ON, FREEZE, TRUNCATE OFF) " + name);
    }
  }

  @Override
  public Survey survey() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      ScratchReading reading = new ScratchReading(connection, server, format);
      if (lastDelete.get() != 0) {
        reading.findLiveRows(name);
      }
      return reading.survey(index, keys.duplicates() > 0);
    }
  }
}
