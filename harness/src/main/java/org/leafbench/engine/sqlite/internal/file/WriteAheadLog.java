package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/**
 * The committed pages in a {@code -wal} file. A frame counts if it has the log's salt, continues
 * its checksum, and is a commit or comes before one. Those never change until the log starts again
 * with another header.
 */
final class WriteAheadLog implements AutoCloseable {
  static final int HEADER = 32;
  private static final int FRAME_HEADER = PageFormat.FRAME_HEADER;
  private static final int MAGIC = 0x377f0682;

  private final FileChannel file;
  private final Map<Long, Long> offsets = new HashMap<>();
  private byte[] header = {};
  private long end;
  private long checksum;
  private long pageCount;
  private long framesBeforeLastCommit;

  WriteAheadLog(Path path) throws IOException {
    file = FileChannel.open(path);
  }

  /** Takes in the transactions that were committed since the last call. */
  void catchUp() throws IOException {
    catchUp(page -> {});
  }

  /** Does the same, and tells of each page once for each of those transactions that logged it. */
  void catchUp(LongConsumer logged) throws IOException {
    if (startedAgain()) {
      header = readHeader();
      offsets.clear();
      pageCount = 0;
      framesBeforeLastCommit = 0;
      end = HEADER;
      checksum = ByteBuffer.wrap(header).getLong(24);
    }
    ByteBuffer head = ByteBuffer.wrap(header);
    ByteOrder order = (head.getInt(0) & 1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int pageBytes = head.getInt(8);
    if ((head.getInt(0) & ~1) == MAGIC
        && PageFile.isPageSize(pageBytes)
        && sum(0, ByteBuffer.wrap(header).order(order), 0, 24) == head.getLong(24)) {
      readFrames(new byte[FRAME_HEADER + pageBytes], order, head.getLong(16), logged);
    }
  }

  private void readFrames(byte[] bytes, ByteOrder order, long salt, LongConsumer logged)
      throws IOException {
    ByteBuffer frame = ByteBuffer.wrap(bytes);
    ByteBuffer words = ByteBuffer.wrap(bytes).order(order);
    Map<Long, Long> pending = new HashMap<>();
    long running = checksum;
    long size = file.size();
    for (long at = end; at < size && PageFile.fill(file, frame, at); at += bytes.length) {
      running = sum(sum(running, words, 0, 8), words, FRAME_HEADER, bytes.length);
      if (frame.getLong(8) != salt || frame.getLong(16) != running) {
        return;
      }
      pending.put(Integer.toUnsignedLong(frame.getInt(0)), at + FRAME_HEADER);
      if (frame.getInt(4) != 0) {
        offsets.putAll(pending);
        pending.keySet().forEach(logged::accept);
        pending = new HashMap<>();
        pageCount = Integer.toUnsignedLong(frame.getInt(4));
        checksum = running;
        framesBeforeLastCommit = (end - HEADER) / bytes.length;
        end = at + bytes.length;
      }
    }
  }

  private static long sum(long before, ByteBuffer words, int from, int to) {
    int first = (int) (before >>> 32);
    int second = (int) before;
    for (int at = from; at < to; at += 8) {
      first += words.getInt(at) + second;
      second += words.getInt(at + 4) + first;
    }
    return (long) first << 32 | Integer.toUnsignedLong(second);
  }

  /** Tells whether frames that were taken in may have been overwritten since. */
  boolean startedAgain() throws IOException {
    return !Arrays.equals(header, readHeader());
  }

  private byte[] readHeader() throws IOException {
    byte[] bytes = new byte[HEADER];
    return PageFile.fill(file, ByteBuffer.wrap(bytes), 0) ? bytes : new byte[HEADER];
  }

  /** Returns the database's pages as of the last commit, or 0 if the log holds no commit. */
  long pageCount() {
    return pageCount;
  }

  long framesBeforeLastCommit() {
    return framesBeforeLastCommit;
  }

  /** Reads the start of a page's newest version, and tells whether the log has one. */
  boolean read(long page, ByteBuffer into) throws IOException {
    Long offset = offsets.get(page);
    return offset != null && PageFile.fill(file, into, offset);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
