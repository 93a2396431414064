package org.leafbench.engine.mariadb.internal.format;

/**
 * The file that a rebuilt table takes ({@code fsp0fsp.cc}). An index has two segments, one for its
 * leaves and long values and one for the rest. A segment takes single pages until it has half an
 * extent of them, and whole extents from then on.
 *
 * <p>With pages of 16 KiB, 500 leaves and the eighth that their segment keeps free are 572 pages:
 * 32 single ones and nine extents of 64. With an extent of single pages, MariaDB's file has 10 MiB.
 */
public final class RebuiltFile {
  /** The space header, the change buffer's bitmap and the segments' inodes. */
  private static final int HEADER_PAGES = 3;

  /** From 32 extents on a file grows by four at once. */
  private static final int STEP = 4;

  private static final int LARGE_FILE = 32;

  /** MySQL goes on until more than 2 + 1% are free beyond the one asked for, and discounts one. */
  private static final int SPARE_EXTENTS = 5;

  private final PageFormat page;
  private final Flavor flavor;
  private long singlePages = HEADER_PAGES;
  private long extents;

  public RebuiltFile(PageFormat page) {
    this(page, Flavor.MARIADB);
  }

  /** Only MySQL's rebuild keeps spare extents in the file. */
  public RebuiltFile(PageFormat page, Flavor flavor) {
    this.page = page;
    this.flavor = flavor;
  }

  /**
   * Adds one index, and returns the bytes of its two segments.
   *
   * @param overflowPages those that hold long values off the leaves
   */
  public long add(BulkLoad index, long overflowPages) {
    boolean rootAlone = index.innerPages() == 0;
    long leaves = overflowPages + (rootAlone ? 0 : index.leaves());
    return (segment(leaves) + segment(Math.max(1, index.innerPages()))) * page.bytes();
  }

  private long segment(long pages) {
    long single = Math.min(pages, page.extentPages() / 2);
    // A segment takes another extent when less than an eighth of it is free.
    long whole = pages == single ? 0 : extentsFor(pages * 8 / 7 - single);
    singlePages += single;
    extents += whole;
    return single + whole * page.extentPages();
  }

  private long extentsFor(long pages) {
    return (pages + page.extentPages() - 1) / page.extentPages();
  }

  /** Returns the size of a file that holds the indexes added so far. */
  public long bytes() {
    if (extents == 0 && singlePages < page.extentPages()) {
      return (singlePages + 1) * page.bytes();
    }
    long used = extents + extentsFor(singlePages);
    long size = used + (flavor == Flavor.MYSQL ? SPARE_EXTENTS + used / 100 : 0);
    if (size > LARGE_FILE) {
      size = (size + STEP - 1) / STEP * STEP;
    }
    return size * page.extentPages() * page.bytes();
  }
}
