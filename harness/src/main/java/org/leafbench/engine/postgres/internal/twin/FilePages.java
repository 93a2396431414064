package org.leafbench.engine.postgres.internal.twin;

/**
 * The size of the twin's file, which never shrinks. Pages that a vacuum unlinks are released for
 * reuse only by a later one.
 */
final class FilePages {
  private long atLastVacuum;

  /** The pages that have been unlinked, and not released. */
  private long waiting;

  private boolean deletedSinceVacuum;

  /** A split takes a released page if there is one, and else extends the file. */
  long count(long inUse) {
    return Math.max(atLastVacuum, inUse + waiting);
  }

  void noteDelete() {
    deletedSinceVacuum = true;
  }

  /** Takes the pages that were in use before a vacuum, and after it. */
  void noteVacuum(long before, long after) {
    atLastVacuum = count(before);
    // With no dead rows, the server reads the index only if a twentieth of it is waiting.
    if (deletedSinceVacuum || waiting > atLastVacuum / 20) {
      waiting = 0;
    }
    deletedSinceVacuum = false;
    waiting += before - after;
  }
}
