package org.leafbench.engine.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.atomic.LongAdder;
import javax.sql.DataSource;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.engine.internal.TypedTree;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/** A scratch table on a PostgreSQL server, and its one index. */
final class PostgresTable extends KeyedTable {
  private final Settings settings;
  private final Extensions server;
  private final PageFormat format;
  private final String index;
  private final LongAdder lockWaits = new LongAdder();

  private record Leaf(long next, int entries, int freeBytes) {}

  PostgresTable(
      DataSource pool, Settings settings, Extensions server, PageFormat format, TypedKeys keys) {
    super(pool, settings.rowBytes(), keys, false);
    this.settings = settings;
    this.server = server;
    this.format = format;
    this.index = name + (keys.design().kind() == IndexKind.PRIMARY ? "_pkey" : "_key");
  }

  /**
   * A PRIMARY KEY constraint takes no directions. Its index is a unique one on columns that are not
   * null, so that is what a primary key gets here.
   */
  TypedTree create() throws SQLException {
    execute(
        """
        CREATE TABLE %s (%s%s) WITH (autovacuum_enabled = off);
        CREATE %s %s ON %s (%s) WITH (fillfactor = %s)
        """
            .formatted(
                name,
                keyColumns(),
                settings.rowBytes() > 0 ? ", payload " + sqlType(KeyPart.of(ValueType.TEXT)) : "",
                keys.design().kind() == IndexKind.SECONDARY ? "INDEX" : "UNIQUE INDEX",
                index,
                name,
                eachPart(this::direction),
                format.fillFactor()));
    return this;
  }

  private String direction(int part) {
    boolean descending = keys.design().part(part).descending();
    return (descending ? " DESC" : "")
        + (keys.nullsLow() == descending ? " NULLS LAST" : " NULLS FIRST");
  }

  /** From version 14 on, a server may be set to compress in another way than the twin knows. */
  @Override
  protected String sqlType(KeyPart part) {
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
  public Survey survey() throws SQLException {
    Survey survey = Survey.listing("pageinspect");
    try (Connection connection = pool.getConnection()) {
      long bytes = Sql.number(connection, "SELECT pg_relation_size(?::regclass)", index);
      Map<Long, Leaf> leaves = readLeaves(connection, bytes / format.pageBytes());
      // A split keeps the left half where it is, so the first leaf stays the leftmost.
      for (Leaf leaf = leaves.get(1L); leaf != null; leaf = leaves.get(leaf.next())) {
        survey.addNext(leaf.entries(), format.fill(leaf.freeBytes()), format.pageBytes());
      }
      survey.holds(leaves.values().stream().mapToLong(Leaf::entries).sum(), 0L);
      survey.takes(bytes, null);
    }
    return survey;
  }

  /** Only the page itself tells the rows of its posting lists, so duplicates have it fetched. */
  private Map<Long, Leaf> readLeaves(Connection connection, long pages) throws SQLException {
    Map<Long, Leaf> leaves = new HashMap<>();
    Sql.each(
        connection,
        """
        SELECT blkno, btpo_next, live_items, free_size, CASE WHEN ? THEN %s.get_raw_page(?, block) END
        FROM generate_series(1, ?::int) block, %s(?, block)
        WHERE type = 'l'
        """
            .formatted(server.pageinspect(), server.requirePageStats()),
        row -> {
          long next = row.getLong(2);
          byte[] page = row.getBytes(5);
          int entries =
              page == null ? row.getInt(3) - (next == 0 ? 0 : 1) : new RawPage(page).entries();
          leaves.put(row.getLong(1), new Leaf(next, entries, row.getInt(4)));
        },
        keys.duplicates() > 0,
        index,
        pages - 1,
        index);
    return leaves;
  }
}
