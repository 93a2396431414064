package org.leafbench.engine.postgres.internal.twin;

import java.util.BitSet;

/**
 * The blocks of the twin's file, which never shrinks. Pages that a vacuum unlinks are released for
 * reuse only by a later one.
 */
final class FilePages {
  /** The first block of the file says where the root is. */
  static final int META = 0;

  private final BitSet released = new BitSet();

  /** The pages that have been unlinked, and not released. */
  private final BitSet waiting = new BitSet();

  private int blocks = 1;
  private boolean deletedSinceVacuum;

  int blocks() {
    return blocks;
  }

  int waiting() {
    return waiting.cardinality();
  }

  boolean hasReleased() {
    return !released.isEmpty();
  }

  /** Adds an empty page to a level. It takes the first released block, or else extends the file. */
  TreePage newPage(PageLoads level, int fence) {
    boolean recycles = hasReleased();
    int block = recycles ? released.nextSetBit(0) : blocks++;
    released.clear(block);
    TreePage page = new TreePage(block, recycles, level, fence);
    level.put(page, 0, 0);
    return page;
  }

  void noteUnlinked(TreePage page) {
    waiting.set(page.block);
  }

  void noteDelete() {
    deletedSinceVacuum = true;
  }

  /**
   * Tells whether a vacuum that starts now reads the index, and so releases the waiting pages. With
   * no dead rows, it does only if a twentieth of the file is waiting.
   */
  boolean startVacuum() {
    boolean scans = deletedSinceVacuum || waiting() > blocks / 20;
    if (scans) {
      released.or(waiting);
      waiting.clear();
    }
    deletedSinceVacuum = false;
    return scans;
  }
}
