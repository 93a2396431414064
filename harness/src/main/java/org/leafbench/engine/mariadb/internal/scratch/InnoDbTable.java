package org.leafbench.engine.mariadb.internal.scratch;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;

/** A scratch InnoDB table, of which one index is measured: the table itself, or a secondary one. */
final class InnoDbTable extends KeyedTable {
  private static final int LOCK_WAIT_TIMEOUT = 1205;
  private static final String SECONDARY = "by_key";

  private final IndexRecords records;
  private final Dialect dialect;
  private final IndexName index;
  private final Purge purge;
  private @Nullable ServerCounters counters;
  private int purged;
  private long mostLeaves;

  InnoDbTable(DataSource pool, String schema, IndexRecords records, Dialect dialect) {
    super(pool, records.rowBytes(), records.keys(), !records.isClustered());
    this.records = records;
    this.dialect = dialect;
    this.index = new IndexName(schema, name, null, records.isClustered() ? "PRIMARY" : SECONDARY);
    this.purge = new Purge(pool, index, records.isClustered(), dialect);
  }

  InnoDbTable create() throws SQLException {
    String key =
        switch (keys.design().kind()) {
          case PRIMARY -> "PRIMARY KEY";
          case UNIQUE -> "UNIQUE KEY " + SECONDARY;
          case SECONDARY -> "KEY " + SECONDARY;
        };
    execute(
        "CREATE TABLE %s (%s%s%s, %s (%s)) ENGINE=InnoDB ROW_FORMAT=%s"
            .formatted(
                name,
                eachPart(
                    part ->
                        " "
                            + records.column(part).sql()
                            + (keys.design().isNullable(part) ? "" : " NOT NULL")),
                records.isClustered() ? "" : ", id INT PRIMARY KEY",
                records.rowBytes() == 0 ? "" : ", payload " + records.payload().sql(),
                key,
                indexColumns(),
                records.format()));
    return this;
  }

  /** Starts to measure the cost of a table that was just made. */
  InnoDbTable measured(Metering metering) throws SQLException {
    try {
      if (metering.countsWrites()) {
        purge.neverWake();
        checkpoint();
      }
      counters = metering.isOn() ? new ServerCounters(pool, dialect, metering) : null;
      return this;
    } catch (SQLException e) {
      close();
      throw e;
    }
  }

  @Override
  public void checkpoint() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      TableExport.run(connection, index.rows());
    }
  }

  @Override
  public Cost cost() throws SQLException {
    return counters == null ? Cost.NONE : counters.cost(rows(), rows() - liveRows());
  }

  IndexName index() {
    return index;
  }

  @Override
  protected Object timestamp(long micros) {
    return LocalDateTime.ofInstant(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), ZoneOffset.UTC);
  }

  /** MariaDB's own UUID type reorders some values, and MySQL has none. */
  @Override
  protected Object uuid(byte[] bytes) {
    return bytes;
  }

  @Override
  public void delete(int from, int to) throws SQLException {
    purge.hold();
    super.delete(from, to);
  }

  @Override
  protected String parameter(int part) {
    return records.column(part).parameter();
  }

  @Override
  public void vacuum() throws SQLException {
    if (counters == null) {
      finishPurge();
    } else {
      counters.during(this::finishPurge);
    }
  }

  private void finishPurge() throws SQLException {
    if (purge.isHeld()) {
      // Only purge takes leaves away, so the index is at its largest just before.
      mostLeaves = Math.max(mostLeaves, count().leaves());
      purge.finish(liveRows());
      purged = (int) (rows() - liveRows());
    }
  }

  private LockingScan count() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return LockingScan.of(connection, index, records.isClustered());
    }
  }

  @Override
  public Survey survey() throws SQLException {
    int rows = (int) rows();
    int deleted = (int) (rows - liveRows());
    PageFormat page = records.page();
    long entries = rows;
    ScratchPages.Reading reading;
    if (deleted > 0) {
      LockingScan counted = count();
      entries = counted.entries();
      reading =
          pages(entries)
              .afterDeletes(counted.leaves(), records.leafBytes(rows, deleted, purged), records);
    } else if (rows == 0 || records.commonBytes().isPresent()) {
      reading = pages(rows).ofOneSize(records.commonBytes().orElse(0));
    } else {
      reading = pages(rows).ofBytes(records.leafBytes(rows, 0, 0));
    }
    Survey survey = Survey.listing("buffer pool");
    reading
        .leaves()
        .forEach(
            (leaf, count) ->
                survey.add(
                    count, leaf.records(), page.fill(leaf.records(), leaf.bytes()), page.bytes()));
    long overflowPages = records.overflowPages(rows, purged, dialect.flavor());
    reading.doubts().forEach(survey::caution);
    if (overflowPages > 0) {
      survey.caution("The pages of long values are an estimate from their lengths.");
    }
    // A reading is accepted only once the counts of its pages add up to the entries.
    survey.holds(entries, deleted == 0 ? 0 : entries - visibleRows());
    survey.keepsFree(Math.max(0, mostLeaves - survey.leaves()));
    survey.takes((reading.pages() + overflowPages) * page.bytes(), null);
    return survey;
  }

  private ScratchPages pages(long entries) {
    return new ScratchPages(pool, index, records.isClustered(), entries);
  }

  private long visibleRows() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return Sql.number(connection, IndexName.count(index.rows() + index.hint()));
    }
  }

  /** The hold ends first, because MariaDB's DROP TABLE may wait for purge. */
  @Override
  public void close() throws SQLException {
    try {
      purge.close();
    } finally {
      super.close();
    }
  }

  @Override
  public boolean knowsKeyOrder() {
    return false;
  }

  /** The server keeps one count for all its sessions. */
  @Override
  public OptionalLong lockWaits() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return OptionalLong.of(dialect.status(connection, "INNODB_ROW_LOCK_WAITS"));
    }
  }

  @Override
  public boolean mayRetry(SQLException failure) {
    return failure.getErrorCode() == LOCK_WAIT_TIMEOUT || super.mayRetry(failure);
  }
}
