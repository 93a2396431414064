package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/** The pages of a database as of one commit. The caller keeps writers from changing them. */
public final class PageFile {
  static final int HEADER = 100;
  private static final int LEAST_USABLE = 480;
  private static final int WINDOW_BYTES = 64 * 1024;

  /**
   * The pages of trees that grew together are interleaved. Reading across a gap of this size is
   * quicker than a second read.
   */
  private static final int CHEAP_GAP_BYTES = 8 * 1024;

  private final RandomAccessFile file;
  private final @Nullable WriteAheadLog log;
  private final ByteBuffer header = ByteBuffer.allocate(HEADER);
  private final PageFormat layout;
  private final long pageCount;
  private final byte[] window = new byte[WINDOW_BYTES];
  private long windowStart;
  private int windowLength;

  PageFile(RandomAccessFile file, @Nullable WriteAheadLog log)
      throws IOException, CorruptPageException {
    this.file = file;
    this.log = log;
    boolean empty = (log == null || !log.read(1, header)) && !fill(file.getChannel(), header, 0);
    // Two bytes cannot hold 65,536, which is written as 1.
    int size = header.getChar(16) == 1 ? 65_536 : header.getChar(16);
    layout = new PageFormat(empty ? 4096 : size, Byte.toUnsignedInt(header.get(20)));
    if (!isPageSize(layout.pageBytes()) || layout.usableBytes() < LEAST_USABLE) {
      throw new CorruptPageException(1, "it gives an impossible page size");
    }
    pageCount =
        log != null && log.pageCount() > 0 ? log.pageCount() : file.length() / layout.pageBytes();
  }

  public static boolean isPageSize(int bytes) {
    return Integer.bitCount(bytes) == 1 && bytes >= 512 && bytes <= 65_536;
  }

  /** Fills a buffer from a file, and tells whether the file was long enough. */
  static boolean fill(FileChannel file, ByteBuffer buffer, long offset) throws IOException {
    buffer.rewind();
    while (buffer.hasRemaining()) {
      if (file.read(buffer, offset + buffer.position()) < 0) {
        return false;
      }
    }
    return true;
  }

  public PageFormat layout() {
    return layout;
  }

  public long pageCount() {
    return pageCount;
  }

  public long freePages() {
    return Integer.toUnsignedLong(header.getInt(36));
  }

  /** Lists the free pages: a chain of trunks, each of which names many more. */
  BitSet freeList() throws IOException, CorruptPageException {
    BitSet free = new BitSet();
    ByteBuffer trunk = ByteBuffer.allocate(layout.pageBytes());
    for (int page = header.getInt(32); page != 0; page = trunk.getInt(0)) {
      free.set(page);
      read(page, trunk);
      for (int leaf = 0; leaf < trunk.getInt(4); leaf++) {
        free.set(trunk.getInt((2 + leaf) * PageFormat.PAGE_NUMBER));
      }
    }
    return free;
  }

  public boolean isInWalMode() {
    return header.get(19) == 2;
  }

  int schemaVersion() {
    return header.getInt(40);
  }

  /** Returns the file's pages after a VACUUM that takes this many pages off its trees. */
  public long pagesAfterVacuum(long savedPages) {
    boolean autoVacuum = header.getInt(52) != 0;
    long kept = pageCount - freePages() - savedPages;
    if (autoVacuum) {
      kept -= layout.mapPagesAmong(pageCount);
      kept += layout.mapPagesFor(kept);
    }
    return kept;
  }

  /** Reads as much of a page as the buffer holds. Pages are numbered from 1. */
  void read(long page, ByteBuffer into) throws IOException, CorruptPageException {
    if (log != null && log.read(page, into)) {
      return;
    }
    long offset = (page - 1) * layout.pageBytes();
    int length = into.limit();
    if (offset < windowStart || offset + length > windowStart + windowLength) {
      moveWindow(offset, length);
      if (windowLength < length) {
        throw new CorruptPageException(page, "the file ends before it");
      }
    }
    into.put(0, window, (int) (offset - windowStart), length);
  }

  /** Only a run of nearby pages earns a long read, so a scattered tree is read just once. */
  private void moveWindow(long offset, int least) throws IOException {
    long gap = offset - windowStart - windowLength;
    boolean continues = gap >= 0 && gap <= CHEAP_GAP_BYTES;
    int wanted = continues ? Math.min(Math.max(2 * windowLength, least), WINDOW_BYTES) : least;
    // Not through the channel, whose long read path takes the JIT compiler as long as the walk.
    file.seek(offset);
    windowStart = offset;
    windowLength = 0;
    int read = 0;
    while (read >= 0 && windowLength < least) {
      read = file.read(window, windowLength, wanted - windowLength);
      windowLength += Math.max(0, read);
    }
  }
}
