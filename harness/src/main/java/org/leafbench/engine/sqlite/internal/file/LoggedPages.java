package org.leafbench.engine.sqlite.internal.file;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.leafbench.engine.sqlite.internal.format.PageFormat;

/**
 * Counts one tree's frames in the log of a scratch file, commit by commit. The file holds no other
 * tree of its kind, so a page's type tells whose it is. Its first page and its free pages are
 * nobody's.
 */
public final class LoggedPages implements AutoCloseable {
  private final RandomAccessFile database;
  private final WriteAheadLog log;
  private final boolean byRowid;
  private final ByteBuffer start = ByteBuffer.allocate(PageFormat.PAGE_NUMBER);

  /** The tree's pages that were logged since the last checkpoint. */
  private final BitSet unwritten = new BitSet();

  private BitSet free = new BitSet();
  private long written;
  private long bytes;

  /** Starts after the last commit of a file that is open in WAL mode. */
  public LoggedPages(Path path, boolean byRowid) throws IOException {
    this.byRowid = byRowid;
    log = new WriteAheadLog(Path.of(path + "-wal"));
    try {
      log.catchUp();
      database = new RandomAccessFile(path.toFile(), "r");
    } catch (IOException e) {
      log.close();
      throw e;
    }
  }

  /** Must follow every commit, since the next transaction may start the log again. */
  public void readCommit() throws IOException, SQLException {
    Set<Long> logged = new HashSet<>();
    log.catchUp(logged::add);
    if (logged.isEmpty()) {
      throw new SQLException("A commit left no frame in SQLite's log, so its cost is unknown.");
    }
    PageFile file = new PageFile(database, log);
    if (logged.remove(1L)) {
      free = file.freeList();
      unwritten.andNot(free);
    }
    logged.removeIf(page -> free.get(page.intValue()));
    logged.forEach(page -> unwritten.clear(page.intValue()));
    TreePage page = new TreePage(file);
    for (long number : logged) {
      file.read(number, start);
      if (TreePage.isOfKind(start.get(0), byRowid)) {
        count(file, number);
        page.load(number);
        countOverflow(file, page, logged);
      }
    }
  }

  /** A cell's overflow pages are all logged with the page that it went into, and never again. */
  private void countOverflow(PageFile file, TreePage page, Set<Long> logged)
      throws IOException, SQLException {
    page.readCells();
    for (int cell = 0; page.spills() && cell < page.cells(); cell++) {
      long next = page.spilledBytes(cell) == 0 ? 0 : page.firstOverflowPage(cell);
      while (logged.contains(next)) {
        count(file, next);
        file.read(next, start);
        next = Integer.toUnsignedLong(start.getInt(0));
      }
    }
  }

  private void count(PageFile file, long page) {
    unwritten.set(Math.toIntExact(page));
    bytes += file.layout().frameBytes();
  }

  public void checkpoint() {
    written += unwritten.cardinality();
    unwritten.clear();
  }

  /** Counts each page once for each interval between checkpoints in which it was logged. */
  public long pageWrites() {
    return written + unwritten.cardinality();
  }

  public long logBytes() {
    return bytes;
  }

  @Override
  public void close() throws IOException {
    try (log) {
      database.close();
    }
  }
}
