package org.leafbench.engine.postgres.internal.scratch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Consumer;
import org.leafbench.engine.Pools;
import org.leafbench.engine.Sql;
import org.leafbench.workloads.BadInputException;

/**
 * Reads a server's log from its files, record by record ({@code xlog_internal.h}). A superuser can
 * do that on every version, with no extension.
 */
final class WalFiles {
  /** So much of a record holds the references to its pages, if it has no more than five. */
  private static final int HEAD_BYTES = 256;

  private static final int CHUNK_BYTES = 1 << 20;
  private static final int PAGE_HEADER = 24;
  private static final int SEGMENT_HEADER = 40;

  private final int pageBytes;
  private final int segmentBytes;
  private ByteBuffer chunk = ByteBuffer.allocate(0);
  private long chunkStart;
  private long position;
  private long end;

  /** Thrown when a checkpoint has removed a file that was still to be read. */
  static final class RemovedException extends Exception {
    private static final long serialVersionUID = 1;
  }

  /** Starts at the log's present end. */
  WalFiles(Connection connection) throws SQLException {
    String setting = "SELECT setting::int FROM pg_settings WHERE name = ?";
    pageBytes = (int) Sql.number(connection, setting, "wal_block_size");
    segmentBytes = (int) Sql.number(connection, setting, "wal_segment_size");
    position = end(connection);
  }

  /** Returns where the next record will start. */
  static long end(Connection connection) throws SQLException {
    return Sql.number(connection, "SELECT (pg_current_wal_insert_lsn() - '0/0')::bigint");
  }

  void skipToEnd(Connection connection) throws SQLException {
    position = end(connection);
  }

  /** Hands over the records up to an earlier {@link #end}, which must be in the files by now. */
  void readTo(Connection connection, long limit, Consumer<WalRecord> action)
      throws SQLException, RemovedException {
    end = limit;
    chunk = ByteBuffer.allocate(0);
    byte[] head = new byte[HEAD_BYTES];
    while (position + headerAt(position) < end) {
      take(connection, head, 0, WalRecord.HEADER);
      WalRecord record = new WalRecord(ByteBuffer.wrap(head).order(chunk.order()));
      take(connection, head, WalRecord.HEADER, record.bytes());
      action.accept(record);
      int unit = record.endsSegment() ? segmentBytes : Long.BYTES;
      position = (position + unit - 1) / unit * unit;
    }
  }

  /** Refuses a server that keeps its log from this user, or has it elsewhere than in its files. */
  static void requireReadable(Connection connection) throws SQLException {
    try {
      Sql.number(
          connection,
          "SELECT length(pg_read_binary_file('pg_wal/' || pg_walfile_name(pg_current_wal_lsn()), 0,"
              + " 1))");
    } catch (SQLException e) {
      if (Pools.isLost(e)) {
        throw e;
      }
      throw new BadInputException(
          "--checkpoint-keys reads PostgreSQL's log from pg_wal, which this server refuses"
              + " (SQLSTATE "
              + e.getSQLState()
              + "). Connect to a primary as a superuser, or leave the flag out.",
          e);
    }
  }

  private int headerAt(long place) {
    return place % segmentBytes == 0 ? SEGMENT_HEADER : place % pageBytes == 0 ? PAGE_HEADER : 0;
  }

  /** Moves over a record's bytes from one offset to another, and keeps those that fit the head. */
  private void take(Connection connection, byte[] head, int from, int to)
      throws SQLException, RemovedException {
    for (int done = from; done < to; ) {
      position += headerAt(position);
      long page = position - position % pageBytes;
      if (page >= chunkStart + chunk.limit() || chunk.limit() == 0) {
        load(connection, page);
      }
      // Each page has its own address, which tells it from what a recycled file held before.
      if (chunk.getLong((int) (page - chunkStart) + Long.BYTES) != page) {
        throw new RemovedException();
      }
      int count = (int) Math.min(to - done, page + pageBytes - position);
      if (done < head.length) {
        chunk.get((int) (position - chunkStart), head, done, Math.min(count, head.length - done));
      }
      done += count;
      position += count;
    }
  }

  private void load(Connection connection, long page) throws SQLException, RemovedException {
    long wanted = ((end - page) / pageBytes + 1) * pageBytes;
    long most = Math.min(CHUNK_BYTES, segmentBytes - page % segmentBytes);
    byte[] bytes = fetch(connection, page, (int) Math.min(wanted, most));
    if (bytes.length < pageBytes) {
      throw new RemovedException();
    }
    // A page starts with a number from 0xD100 up, in the server's byte order.
    boolean little = bytes[1] == (byte) 0xD1;
    chunk = ByteBuffer.wrap(bytes).order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    chunkStart = page;
  }

  /** Returns nothing if the file is gone. Before version 17, a file's first byte names the last. */
  private byte[] fetch(Connection connection, long from, int count) throws SQLException {
    return Sql.list(
            connection,
            "SELECT coalesce(pg_read_binary_file('pg_wal/' || pg_walfile_name(?::pg_lsn), ?, ?,"
                + " true), '')",
            row -> row.getBytes(1),
            "%X/%X".formatted(from >>> Integer.SIZE, (from + 1) & 0xFFFF_FFFFL),
            from % segmentBytes,
            (long) count)
        .get(0);
  }
}
