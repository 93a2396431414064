package org.leafbench.engine.mariadb.internal.live;

import java.util.List;
import org.leafbench.engine.mariadb.internal.connect.IndexName;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RowFormat;

/**
 * A table or a partition, as InnoDB's dictionary and statistics describe it without a page read.
 *
 * @param shared whether it lies in the system tablespace or a general one
 * @param fileBytes 0 if it has no file of its own
 * @param rows InnoDB's running estimate
 * @param sampled whether that estimate started from a sample of the leaves
 * @param trees the clustered index first
 * @param byIndex whether the statistics gave each secondary index's size, and not just their sum
 */
record StoredTable(
    ListedTable listed,
    PageFormat page,
    boolean keepsPrefixes,
    long space,
    boolean shared,
    long fileBytes,
    long rows,
    boolean sampled,
    List<Tree> trees,
    boolean byIndex) {
  static final int UNKNOWN_ROOT = -1;

  /**
   * One index, with its size by the statistics.
   *
   * @param leafPages those in use in its leaf segment, long values included
   */
  record Tree(IndexName name, int root, boolean clustered, long pages, long leafPages) {}

  Tree clustered() {
    return trees.get(0);
  }

  /**
   * Returns the rows without a scan. InnoDB's sample takes one row off each leaf, lest it count a
   * value on two pages ({@code dict0stats.cc}): 2,000 leaves of two rows each give 2,000 rows.
   */
  long estimatedRows(double overflowPagesPerRow) {
    // The leaves are the leaf segment less the rows' long values.
    long corrected =
        Math.round((double) (rows + clustered().leafPages()) / (1 + overflowPagesPerRow));
    return sampled ? Math.max(rows, corrected) : rows;
  }

  RowFormat rowFormat() {
    return !page.compact()
        ? RowFormat.REDUNDANT
        : keepsPrefixes ? RowFormat.COMPACT : RowFormat.DYNAMIC;
  }

  boolean needsHandler(Tree tree) {
    return !tree.clustered() && listed.shuns(tree.name().index());
  }

  /** Tells whether SQL can walk a tree. HANDLER cannot keep to a partition. */
  boolean canScan(Tree tree) {
    String index = tree.name().index();
    return listed.obstacle(index) == null
        && (tree.name().partition() == null || !needsHandler(tree));
  }
}
