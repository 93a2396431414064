package org.leafbench.engine.mariadb.internal.format;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * What the first bytes of a tablespace say of all its pages ({@code fsp0types.h}).
 *
 * <p>Flags of 0x15 are MariaDB's {@code full_crc32} (0x10) with pages of 512 << 5 = 16,384 bytes.
 * Flags of 0x4021 are MySQL's, with a dictionary (0x4000) and a size field of 0, which means
 * 16,384.
 *
 * @param space the tablespace's id
 * @param release MySQL 8's version, as in 80015, and meaningless in other files
 */
public record IbdFormat(int flags, int space, int release) {
  /** The bytes that {@link #of} needs. */
  public static final int HEAD_BYTES = 58;

  private static final int SPACE_HEADER = 8;
  private static final int NO_CHECKSUM = 0xDEADBEEF;

  /** Reads the start of a file, and returns nothing if it is not that of a tablespace. */
  public static Optional<IbdFormat> of(ByteBuffer head) {
    boolean tablespace =
        head.limit() >= HEAD_BYTES
            && head.getInt(4) == 0
            // MySQL 5.0 gives this page no type.
            && (head.getChar(24) == SPACE_HEADER || head.getChar(24) == 0)
            && head.getInt(34) == head.getInt(38)
            && head.getInt(46) != 0;
    return tablespace
        ? Optional.of(new IbdFormat(head.getInt(54), head.getInt(38), head.getInt(8)))
        : Optional.empty();
  }

  /** Tells whether the file has MariaDB's own format, the default since 10.5. */
  public boolean fullCrc32() {
    return bits(4, 1) == 1;
  }

  public int pageBytes() {
    int shift = fullCrc32() ? bits(0, 4) : bits(6, 4);
    return shift == 0 ? 16_384 : 512 << shift;
  }

  /** Covers {@code ROW_FORMAT=COMPRESSED} and MariaDB's {@code PAGE_COMPRESSED}. */
  public boolean compressed() {
    return fullCrc32() ? bits(5, 3) != 0 : bits(1, 4) != 0 || bits(16, 1) == 1;
  }

  /** Tells whether MySQL encrypts the file. MariaDB marks each page instead. */
  public boolean encrypted() {
    return !fullCrc32() && bits(13, 1) == 1;
  }

  /** Tells whether this is one of MySQL's general tablespaces, which hold several tables. */
  public boolean shared() {
    return !fullCrc32() && bits(11, 1) == 1;
  }

  public boolean hasDictionary() {
    return !fullCrc32() && bits(14, 1) == 1;
  }

  /** Names the server that wrote the file, as far as the file tells. */
  public String writer() {
    if (hasDictionary()) {
      return "MySQL " + release / 10_000 + "." + release / 100 % 100 + "." + release % 100;
    }
    return fullCrc32() ? "MariaDB 10.4 or later" : "MySQL 5.7 or earlier, or MariaDB";
  }

  private int bits(int from, int width) {
    return (flags >>> from) & ((1 << width) - 1);
  }

  /**
   * Checks a page as the server does ({@code buf0checksum.cc}). A file in the older format may mix
   * algorithms, because each page has the one that was set when it was last written.
   */
  public boolean intact(ByteBuffer page) {
    int end = page.capacity();
    if (fullCrc32()) {
      return page.getInt(end - 4) == crc(page, 0, end - 4);
    }
    int stored = page.getInt(0);
    // Both ends hold the log sequence number, which shows a torn write even with checksums off.
    return page.getInt(20) == page.getInt(end - 4)
        && (stored == (crc(page, 4, 26) ^ crc(page, 38, end - 8))
            || stored == NO_CHECKSUM
            || stored == fold(page, 4, 26) + fold(page, 38, end - 8));
  }

  private static int crc(ByteBuffer page, int from, int to) {
    CRC32C crc = new CRC32C();
    crc.update(page.duplicate().limit(to).position(from));
    return (int) crc.getValue();
  }

  /** The hash of {@code innodb_checksum_algorithm=innodb}, the default up to MySQL 5.6. */
  private static int fold(ByteBuffer page, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      int next = page.get(i) & 0xFF;
      hash = ((((hash ^ next ^ 1_653_893_711) << 8) + hash) ^ 1_463_735_687) + next;
    }
    return hash;
  }
}
