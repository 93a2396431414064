package org.leafbench.engine.mariadb.internal.format;

/**
 * The layout of an uncompressed InnoDB index page ({@code page0page.h}).
 *
 * <p>A compact page of 16,384 bytes has 16,252 for records and their directory. A row of one BIGINT
 * takes 26, so 613 fit: 613 x 26 + 307 = 16,245.
 *
 * @param bytes the server's {@code innodb_page_size}
 * @param compact false for {@code ROW_FORMAT=REDUNDANT}
 * @param fillFactor the server's {@code innodb_fill_factor}, in percent
 */
public record PageFormat(int bytes, boolean compact, int fillFactor) {
  public static final int DEFAULT_FILL_FACTOR = 100;

  /** The page number that a node pointer adds to its key. */
  static final int CHILD_BYTES = 4;

  private static final int MIB = 1 << 20;

  /** Returns where the first record starts: after the headers, the infimum and the supremum. */
  public int firstRecord() {
    return compact ? 120 : 125;
  }

  /** Returns an empty page's room. The trailer takes 8 bytes, and two directory slots 4. */
  public int usableBytes() {
    return bytes - firstRecord() - 12;
  }

  /** InnoDB reserves a directory slot of two bytes for every four records, rounded up. */
  public static int directoryBytes(int records) {
    return (2 * records + 3) / 4;
  }

  /**
   * Returns what these records and their directory leave of a page. It is below 0 if they overflow.
   */
  public int room(int records, int recordBytes) {
    return usableBytes() - recordBytes - directoryBytes(records);
  }

  /** Returns how many records of one size fit. Each takes half a byte of the directory. */
  public int capacity(int recordBytes) {
    return 2 * usableBytes() / (2 * recordBytes + 1);
  }

  /** Tells whether a record may stay whole: two must fit a page, and its offsets 14 bits. */
  public boolean keepsInline(long recordBytes) {
    return recordBytes < Math.min(usableBytes() / 2, compact ? 16_384 : 16_383);
  }

  /** Returns what rows in sequence leave free in a table's leaf, so that they can grow. */
  public int updateReserve() {
    return bytes / 16;
  }

  /** Returns the share of the usable bytes that these records and their directory take. */
  public double fill(int records, int recordBytes) {
    return (double) (recordBytes + directoryBytes(records)) / usableBytes();
  }

  /** Returns what a rebuild leaves free: at fill factor 100, still 1/16 of a clustered page. */
  int reservedBytes(boolean clustered) {
    return fillFactor == 100 && clustered ? updateReserve() : bytes * (100 - fillFactor) / 100;
  }

  /** Tells whether a rebuild puts so much on one page. Two records may eat into the reserve. */
  public boolean loads(int records, long recordBytes, boolean clustered) {
    long free = usableBytes() - recordBytes - directoryBytes(records);
    return records == 1 || free >= (records == 2 ? 0 : reservedBytes(clustered));
  }

  /**
   * Returns the pages that a long value takes. Each has 54 bytes of overhead. MySQL 8 has 57, and
   * lists the pages at 60 bytes each, ten of them on the first for each 16 KiB of its size. So
   * 16,000 bytes take one page of 16 KiB, but two in MySQL 8, whose first holds 15,680.
   */
  public long pagesOfValue(long length, Flavor writer) {
    if (writer == Flavor.MARIADB) {
      return (length + bytes - 55) / (bytes - 54);
    }
    int listed = Math.max(1, 10 * bytes / 16_384);
    long beyondFirst = Math.max(0, length - (bytes - 104 - 60L * listed));
    long pages = 1 + (beyondFirst + bytes - 58) / (bytes - 57);
    int perList = (bytes - 47) / 60;
    return pages + (Math.max(0, pages - listed) + perList - 1) / perList;
  }

  /** Returns the pages of an extent, the unit of allocation: 1 MiB, and at least 64 pages. */
  public int extentPages() {
    return Math.max(64, MIB / bytes);
  }

  /** Starts the rebuild of one index. */
  public BulkLoad bulkLoad(boolean clustered) {
    return new BulkLoad(this, clustered);
  }
}
