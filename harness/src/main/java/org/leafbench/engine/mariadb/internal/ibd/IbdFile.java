package org.leafbench.engine.mariadb.internal.ibd;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.Set;
import org.leafbench.engine.mariadb.internal.format.IbdFormat;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.workloads.BadInputException;

/** The pages of a tablespace, and which of them are in use ({@code fsp0fsp.h}). */
final class IbdFile implements AutoCloseable {
  /** The page types of MySQL's transparent compression, and of MariaDB's in the older format. */
  private static final Set<Integer> COMPRESSED_TYPES = Set.of(14, 16, 34_354, 37_401);

  private static final Set<Integer> ENCRYPTED_TYPES = Set.of(15, 17);

  /** How MariaDB's encryption settings begin, after the descriptors of page 0. */
  private static final int ENCRYPTION_MARK = 0x730E0C52;

  private static final int FIRST_DESCRIPTOR = 150;
  private static final int DESCRIPTOR_BITMAP = 24;
  private static final int SEGMENT_MARK = 97_937_874;

  private final Path path;
  private final FileChannel channel;
  private final IbdFormat format;
  private final int extentPages;
  private final long bytes;
  private final boolean hasKeys;
  private final BitSet used = new BitSet();

  /** The pages of one segment: those that it has taken, and those of them that hold something. */
  record Segment(long reserved, long used) {}

  private IbdFile(Path path, FileChannel channel) throws IOException, SQLException {
    this.path = path;
    this.channel = channel;
    this.bytes = channel.size();
    this.format =
        IbdFormat.of(fetch(0, IbdFormat.HEAD_BYTES))
            .orElseThrow(() -> new BadInputException(path + " is not an InnoDB file."));
    refuseOtherFormats();
    this.extentPages =
        new PageFormat(format.pageBytes(), true, PageFormat.DEFAULT_FILL_FACTOR).extentPages();
    IbdPage header = new IbdPage(0, fetch(0, format.pageBytes()));
    long expected = header.unsigned(46) * format.pageBytes();
    if (bytes < expected) {
      throw new BadInputException(
          path + " is truncated: it has " + bytes + " bytes of " + expected + ". Copy it again.");
    }
    int settings = 38 + FIRST_DESCRIPTOR + descriptorBytes() * format.pageBytes() / extentPages;
    this.hasKeys = header.bytes().getInt(settings) == ENCRYPTION_MARK;
    readDescriptors(Math.min(header.unsigned(46), header.unsigned(50)));
  }

  /**
   * Opens a file for reading.
   *
   * @throws BadInputException if it is compressed, encrypted, truncated or not a table's file
   */
  static IbdFile open(Path path) throws SQLException {
    try {
      FileChannel channel = FileChannel.open(path);
      try {
        return new IbdFile(path, channel);
      } catch (IOException | SQLException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw new SQLException("Cannot read " + path + ": " + e, e);
    }
  }

  /** Returns the error for a fault in the file, with its usual cause and cure. */
  static SQLException damaged(String fault) {
    return new SQLException(
        fault
            + ", so the file is torn or corrupt. If a server was running, copy the file again under"
            + " FLUSH TABLES ... FOR EXPORT.");
  }

  private void refuseOtherFormats() throws SQLException {
    if (format.compressed()) {
      throw compressed();
    }
    if (format.encrypted()) {
      throw encrypted();
    }
    if (format.space() == 0) {
      throw new BadInputException(
          path + " is InnoDB's system tablespace. Give a table's own .ibd file, or the server.");
    }
    if (format.pageBytes() < 4096 || format.pageBytes() > 65_536) {
      throw damaged("Page 0 gives a page size of " + format.pageBytes() + " bytes");
    }
  }

  private BadInputException compressed() {
    return new BadInputException(
        path + " is compressed, and leafbench reads only uncompressed InnoDB files.");
  }

  private BadInputException encrypted() {
    return new BadInputException(
        path + " is encrypted. Inspect the table through its server, which has the key.");
  }

  /**
   * A freed page keeps its old bytes, and only its extent's descriptor tells. With pages of 16 KiB,
   * pages 0, 16,384 and so on each hold 256 descriptors of 40 bytes. Each page has two bits there,
   * of which the first means free: that of page 70 is bit 12 of the second descriptor's bitmap.
   */
  private void readDescriptors(long described) throws SQLException {
    int span = format.pageBytes();
    if (described > Integer.MAX_VALUE) {
      throw new BadInputException(path + " has more than 2^31 pages, which is too many to read.");
    }
    for (long first = 0; first == 0 || first < described; first += span) {
      ByteBuffer page = checked(unchecked(first)).bytes();
      for (int i = 0; i < Math.min(span, described - first); i++) {
        int bitmap = FIRST_DESCRIPTOR + i / extentPages * descriptorBytes() + DESCRIPTOR_BITMAP;
        int bit = 2 * (i % extentPages);
        used.set((int) first + i, ((page.get(bitmap + bit / 8) >> (bit % 8)) & 1) == 0);
      }
    }
  }

  private int descriptorBytes() {
    return DESCRIPTOR_BITMAP + extentPages / 4;
  }

  IbdFormat format() {
    return format;
  }

  long bytes() {
    return bytes;
  }

  boolean inUse(long number) {
    return number < used.length() && used.get((int) number);
  }

  /** Returns the first page in use from this one on, or -1. */
  int nextUsed(int from) {
    return used.nextSetBit(from);
  }

  /** Reads a page that another points to, and so must be in use and intact. */
  IbdPage page(long number) throws SQLException {
    if (!inUse(number)) {
      throw damaged("Page " + number + " is linked to but marked as free");
    }
    return checked(unchecked(number));
  }

  IbdPage unchecked(long number) throws SQLException {
    try {
      return new IbdPage(number, fetch(number * format.pageBytes(), format.pageBytes()));
    } catch (IOException e) {
      throw new SQLException("Cannot read page " + number + " of " + path + ": " + e, e);
    }
  }

  /** Returns the page if it is intact and in its place. */
  IbdPage checked(IbdPage page) throws SQLException {
    boolean intact = format.intact(page.bytes());
    // full_crc32 covers the encrypted bytes, and has the key's version first. The older format
    // has that version at 26, and its checksum covers the plain bytes.
    if (format.fullCrc32() && intact && page.unsigned(0) != 0) {
      throw encrypted();
    }
    if (!intact) {
      explainOlderFormat(page);
      throw damaged("Page " + page.number() + " fails its checksum");
    }
    if (page.unsigned(4) != page.number()) {
      throw damaged("Page " + page.number() + " holds page " + page.unsigned(4));
    }
    return page;
  }

  private void explainOlderFormat(IbdPage page) {
    if (format.fullCrc32() || page.number() == 0 || page.unsigned(4) != page.number()) {
      return;
    }
    if (COMPRESSED_TYPES.contains(page.type())) {
      throw compressed();
    }
    if (ENCRYPTED_TYPES.contains(page.type()) || (hasKeys && page.unsigned(26) != 0)) {
      throw encrypted();
    }
  }

  /**
   * Reads the segment that a root names at this offset. Its inode lists single pages, and counts
   * the extents that are empty, partly used and full.
   */
  Segment segment(IbdPage root, int offset) throws SQLException {
    IbdPage inodes = page(root.unsigned(offset + 4));
    int inode = root.bytes().getChar(offset + 8);
    int end = inode + 64 + 4 * (extentPages / 2);
    if (end > format.pageBytes() || inodes.unsigned(inode + 60) != SEGMENT_MARK) {
      throw damaged("Page " + root.number() + " is not the root that it should be");
    }
    long single = 0;
    for (int slot = inode + 64; slot < end; slot += 4) {
      single += inodes.unsigned(slot) == IbdPage.NONE ? 0 : 1;
    }
    long full = inodes.unsigned(inode + 44);
    long others = inodes.unsigned(inode + 12) + inodes.unsigned(inode + 28);
    return new Segment(
        single + (full + others) * extentPages,
        single + full * extentPages + inodes.unsigned(inode + 8));
  }

  /** What lies past the end of the file reads as zeros. */
  private ByteBuffer fetch(long position, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    int read = 0;
    while (read >= 0 && buffer.hasRemaining()) {
      read = channel.read(buffer, position + buffer.position());
    }
    return buffer.clear();
  }

  @Override
  public void close() throws SQLException {
    try {
      channel.close();
    } catch (IOException e) {
      throw new SQLException(e);
    }
  }
}
