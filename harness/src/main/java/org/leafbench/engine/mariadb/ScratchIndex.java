package org.leafbench.engine.mariadb;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.workloads.internal.key.KeyPart;

/** A scratch InnoDB table, of which one index is measured: the table itself, or a secondary one. */
final class ScratchIndex extends KeyedTable {
  private static final int LOCK_WAIT_TIMEOUT = 1205;
  private static final String SECONDARY = "by_key";

  private final IndexRecords records;
  private final Dialect dialect;
  private final IndexName index;

  ScratchIndex(DataSource pool, String schema, IndexRecords records, Dialect dialect) {
    super(pool, records.rowBytes(), records.keys(), !records.isClustered());
    this.records = records;
    this.dialect = dialect;
    this.index = new IndexName(schema, name, null, records.isClustered() ? "PRIMARY" : SECONDARY);
  }

  ScratchIndex create() throws SQLException {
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

  IndexName index() {
    return index;
  }

  @Override
  protected String sqlType(KeyPart part) {
    return StoredColumn.of(part, 0).sql();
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
  public Survey survey() throws SQLException {
    int rows = (int) rows();
    InnoDbPage page = records.page();
    ScratchPages pages = new ScratchPages(pool, index, records.isClustered(), rows);

    ScratchPages.Reading reading =
        rows == 0 || records.commonBytes().isPresent()
            ? pages.ofOneSize()
            : pages.ofBytes(IntStream.range(0, rows).mapToLong(records::leafBytes).sum());
    Survey survey = Survey.listing("buffer pool");
    reading
        .leaves()
        .forEach(
            (leaf, count) ->
                survey.add(
                    count, leaf.records(), page.fill(leaf.records(), leaf.bytes()), page.bytes()));
    long overflowPages =
        IntStream.range(0, rows).mapToLong(row -> records.overflowPages(row, dialect)).sum();
    reading.doubts().forEach(survey::caution);
    if (overflowPages > 0) {
      survey.caution("The pages of long values are an estimate from their lengths.");
    }
    // A reading is accepted only once the counts of its pages add up to the rows.
    survey.holds(rows, 0L);
    survey.takes((reading.pages() + overflowPages) * page.bytes(), null);
    return survey;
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
