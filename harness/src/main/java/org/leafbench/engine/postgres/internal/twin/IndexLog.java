package org.leafbench.engine.postgres.internal.twin;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.simulator.internal.cost.PageMeter;

/**
 * The records that the server logs for a B-tree ({@code nbtxlog.h}, {@code xloginsert.c}). Each
 * method is called once its change is made, and also reads the pages that only this change needs.
 *
 * <p>A record has a header, a reference to each page with what changed there, and some fields of
 * its own. A page's first change after a checkpoint logs its <i>image</i> instead of the change.
 */
final class IndexLog {
  /** The record's header, and the name of the file, which only the first reference has. */
  private static final int HEADER = 24 + 12;

  private static final int REFERENCE = 8;
  private static final int IMAGE_HEADER = 5;

  /** An item's number on its page, or a row's in its posting list. */
  static final int OFFSET = 2;

  /** The fields of a meta page. */
  private static final int META_BYTES = 48;

  /** From version 17, a build logs so many pages in one record. */
  private static final int PAGES_IN_BULK = 32;

  private final int major;
  private final boolean logsHints;
  private final int frameBytes;
  private final Buffers buffers;
  private int waitingInMeta;

  IndexLog(PageFormat format, ServerRules rules, Buffers buffers) {
    this.major = rules.major();
    this.logsHints = rules.logsHints();
    this.frameBytes = format.pageBytes() - format.usableBytes();
    this.buffers = buffers;
  }

  /** Logs an image of every page of a new tree, given its first leaf ({@code nbtsort.c}). */
  void build(@Nullable TreePage firstLeaf) {
    PageMeter meter = buffers.meter();
    long pages = 1;
    meter.change(FilePages.META);
    meter.log(REFERENCE + image(META_BYTES));
    for (TreePage first = firstLeaf; first != null; first = first.parent) {
      for (TreePage page = first; page != null; page = page.right) {
        meter.change(page.block);
        meter.log(REFERENCE + image(page.used()));
        pages++;
      }
    }
    meter.log(HEADER * (major < 17 ? pages : (pages + PAGES_IN_BULK - 1) / PAGES_IN_BULK));
  }

  /** The first root is an empty leaf. A later one links the two halves of the old root. */
  void newRoot(TreePage root, @Nullable TreePage left) {
    allocate(root);
    int links = left == null ? 0 : root.used() - 2 * PageFormat.LINE_POINTER;
    log(8, rewritten(root, links) + changed(left, 0) + meta());
  }

  void insert(TreePage leaf, int entryBytes, boolean splitsList) {
    log(OFFSET, changed(leaf, entryBytes + (splitsList ? OFFSET : 0)));
  }

  /** Links the new neighbour of a child. If the child was alone, searches now start higher up. */
  void insertLink(TreePage parent, TreePage child, int bytes) {
    buffers.read(parent);
    boolean wasAlone = child.left == null && requireNonNull(child.right).right == null;
    log(OFFSET, changed(parent, bytes) + changed(child, 0) + (wasAlone ? meta() : 0));
  }

  /**
   * Logs the right half whole, and points the old right neighbour back to it.
   *
   * @param leftBytes the new high key, and the new item if it went left
   * @param child the page whose split caused this one, unless this is a leaf
   */
  void split(TreePage left, int leftBytes, int rightItems, @Nullable TreePage child) {
    TreePage right = requireNonNull(left.right);
    if (child != null) {
      buffers.read(left);
    }
    allocate(right);
    buffers.read(right.right);
    int pointers = (rightItems + (right.right == null ? 0 : 1)) * PageFormat.LINE_POINTER;
    log(
        major < 13 ? 8 : 10,
        changed(left, leftBytes)
            + rewritten(right, right.used() - pointers)
            + changed(right.right, 0)
            + changed(child, 0));
  }

  /**
   * Marking a dead entry logs nothing but the image that may be due ({@code
   * XLogSaveBufferForHint}).
   *
   * @param pending the space that the twin has counted for an entry that the leaf has yet to get
   */
  void mark(TreePage leaf, int pending) {
    if (logsHints && buffers.meter().change(leaf.block)) {
      log(0, REFERENCE + image(leaf.used() - pending));
    }
  }

  /** Names the first item and the length of each run that was merged, if any was. */
  void deduplicate(TreePage leaf, int runs) {
    if (runs > 0) {
      log(OFFSET, changed(leaf, runs * 2 * OFFSET));
    }
  }

  /** Logs a simple or a bottom-up deletion. Before version 14, an image does not spare its list. */
  void delete(TreePage leaf, int listBytes) {
    if (major < 14) {
      log(8 + listBytes, changed(leaf, 0));
    } else {
      log(major < 16 ? 8 : 9, changed(leaf, listBytes));
    }
  }

  void vacuum(TreePage leaf, int listBytes) {
    log(4, changed(leaf, listBytes));
  }

  /** The first stage of a page's deletion finds the link to it, and takes that out. */
  void markHalfDead(TreePage leaf, TreePage parent) {
    buffers.read(leaf.left);
    buffers.descendTo(leaf);
    buffers.read(leaf.right);
    log(20, rewritten(leaf, 0) + changed(parent, 0));
  }

  /** The second stage takes out each page from the top down to the leaf. */
  void unlink(TreePage gone, TreePage leaf) {
    TreePage right = requireNonNull(gone.right);
    buffers.read(gone.left);
    buffers.read(right);
    log(
        major < 14 ? 24 : 36,
        rewritten(gone, 0)
            + changed(gone.left, 0)
            + changed(right, 0)
            + (gone.block == leaf.block ? 0 : rewritten(leaf, 0))
            + (right.isAlone() ? meta() : 0));
  }

  /**
   * A vacuum notes in the meta page how many pages wait to be released, if that has changed. Before
   * version 14 it notes the table's rows, which we take to have changed.
   */
  void endScan(int waiting) {
    if (waiting != waitingInMeta || major < 14) {
      log(0, meta());
    }
    waitingInMeta = waiting;
  }

  /** A standby is told of a recycled page, in a record that names it only in its fields. */
  private void allocate(TreePage page) {
    buffers.allocate(page);
    if (page.isRecycled) {
      log(major < 14 ? 8 : major < 16 ? 12 : 13, 0);
    }
  }

  /** The length of the fields takes 2 bytes, or 5 if it is over 255. */
  private void log(int fieldBytes, int pageBytes) {
    int length = fieldBytes == 0 ? 0 : fieldBytes < 256 ? 2 : 5;
    buffers.meter().log((long) HEADER + pageBytes + length + fieldBytes);
  }

  private int changed(@Nullable TreePage page, int bytes) {
    if (page == null) {
      return 0;
    }
    return REFERENCE + (buffers.meter().change(page.block) ? image(page.used()) : bytes);
  }

  /** A page that recovery can write from the record alone needs no image. */
  private int rewritten(TreePage page, int bytes) {
    buffers.meter().change(page.block);
    return REFERENCE + bytes;
  }

  private int meta() {
    buffers.readMeta();
    buffers.meter().change(FilePages.META);
    return REFERENCE + (major < 13 ? 32 : major < 14 ? 40 : 28);
  }

  /** An image leaves out the free space in the middle of its page. */
  private int image(int used) {
    return IMAGE_HEADER + frameBytes + used;
  }
}
