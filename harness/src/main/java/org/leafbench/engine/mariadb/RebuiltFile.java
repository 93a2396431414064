package org.leafbench.engine.mariadb;

/**
 * The file that a rebuilt table takes ({@code fsp0fsp.cc}). An index has two segments, one for its
 * leaves and long values and one for the rest. A segment takes single pages until it has half an
 * extent of them, and whole extents from then on.
 *
 * <p>With pages of 16 KiB, 100 leaves are 32 single pages and two extents of 64. With the root, the
 * index takes 161 pages. The file has an extent of single pages, those two, and spare ones.
 */
final class RebuiltFile {
  /** The space header, the change buffer's bitmap and the segments' inodes. */
  private static final int HEADER_PAGES = 3;

  /** From 32 extents on a file grows by four at once, and from 40 on so does a segment. */
  private static final int STEP = 4;

  private static final int LARGE_FILE = 32;
  private static final int LARGE_SEGMENT = 40;

  private final InnoDbPage page;
  private long singlePages = HEADER_PAGES;
  private long extents;

  RebuiltFile(InnoDbPage page) {
    this.page = page;
  }

  /**
   * Adds one index, and returns the bytes of its two segments.
   *
   * @param overflowPages those that hold long values off the leaves
   */
  long add(BulkLoad index, long overflowPages) {
    boolean rootAlone = index.innerPages() == 0;
    long leaves = overflowPages + (rootAlone ? 0 : index.leaves());
    return (segment(leaves) + segment(Math.max(1, index.innerPages()))) * page.bytes();
  }

  private long segment(long pages) {
    long single = Math.min(pages, page.extentPages() / 2);
    long whole = extentsFor(pages - single);
    if (whole >= LARGE_SEGMENT) {
      whole += STEP - (whole - LARGE_SEGMENT) % (STEP + 1);
    }
    singlePages += single;
    extents += whole;
    return single + whole * page.extentPages();
  }

  private long extentsFor(long pages) {
    return (pages + page.extentPages() - 1) / page.extentPages();
  }

  /** Returns the size of a file that holds the indexes added so far. */
  long bytes() {
    if (extents == 0 && singlePages < page.extentPages()) {
      return (singlePages + 1) * page.bytes();
    }
    long used = extents + extentsFor(singlePages);
    // Before each new page, more than 2 + 1% of the extents and the one asked for must be free.
    long size = used + 2 + used / 100 + 2;
    if (size > LARGE_FILE) {
      size = (size + STEP - 1) / STEP * STEP;
    }
    return size * page.extentPages() * page.bytes();
  }
}
