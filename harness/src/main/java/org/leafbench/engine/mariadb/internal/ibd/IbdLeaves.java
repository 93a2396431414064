package org.leafbench.engine.mariadb.internal.ibd;

import java.sql.SQLException;
import org.leafbench.engine.Survey;
import org.leafbench.engine.mariadb.internal.format.BulkLoad;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RebuiltFile;

/** Adds up one index's leaves in key order, and loads their live records into a rebuilt index. */
final class IbdLeaves {
  private final Survey survey = new Survey("file");
  private final IbdFile file;
  private final IbdTree tree;
  private final BulkLoad load;
  private final long overflowPages;
  private long liveOverflowPages;
  private long entries;
  private long dead;

  IbdLeaves(IbdFile file, IbdTree tree, boolean clustered) throws SQLException {
    this.file = file;
    this.tree = tree;
    this.load = tree.firstLeaf().layout().bulkLoad(clustered);
    this.overflowPages = tree.overflowPages();
  }

  void add(IbdPage leaf) throws SQLException {
    int[] origins = leaf.origins();
    int[] spans = leaf.spans(origins);
    int[] sizes = leaf.sizes(spans);
    int pointerBytes = tree.pointerBytes();
    int shown = 0;
    for (int i = 0; i < origins.length; i++) {
      if (leaf.hidden(origins[i])) {
        continue;
      }
      shown++;
      if (leaf.deleted(origins[i])) {
        dead++;
      } else {
        load.add(sizes[i], pointerBytes);
        liveOverflowPages += overflowPages == 0 ? 0 : longValuePages(leaf, origins[i], spans[i]);
      }
    }
    entries += shown;
    PageFormat layout = leaf.layout();
    survey.addNext(shown, layout.fill(origins.length, leaf.recordBytes()), layout.bytes());
  }

  /**
   * Counts the pages that a record's long values need. The segment cannot tell, because it also
   * holds those of old versions. A reference is known by its form ({@code lob0lob.h}): the
   * tablespace's id, a page in use, four more bytes, and a length of eight under two flags.
   */
  private long longValuePages(IbdPage leaf, int origin, int span) {
    long pages = 0;
    int last = Math.min(origin + span, leaf.bytes().capacity()) - IbdPage.REFERENCE_BYTES;
    for (int at = origin; at <= last; at++) {
      if (leaf.bytes().getInt(at) == file.format().space()
          && leaf.unsigned(at + 4) > IbdPage.INODES
          && file.inUse(leaf.unsigned(at + 4))
          && leaf.bytes().getInt(at + 12) << 2 == 0) {
        pages +=
            leaf.layout()
                .pagesOfValue(
                    leaf.unsigned(at + 16),
                    file.format().hasDictionary() ? Flavor.MYSQL : Flavor.MARIADB);
        at += IbdPage.REFERENCE_BYTES - 1;
      }
    }
    return pages;
  }

  /** Adds the rebuilt index to its file, and returns the whole survey. */
  Survey finish(RebuiltFile rebuilt) throws SQLException {
    survey.holds(entries, dead);
    survey.takes(
        tree.reservedPages() * file.format().pageBytes(),
        rebuilt.add(load, Math.min(overflowPages, liveOverflowPages)));
    return survey;
  }
}
