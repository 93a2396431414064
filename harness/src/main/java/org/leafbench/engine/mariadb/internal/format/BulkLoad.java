package org.leafbench.engine.mariadb.internal.format;

import java.util.ArrayList;
import java.util.List;

/**
 * Counts the pages of a rebuilt index, from the sizes of its records ({@code btr0bulk.cc}). Each
 * level fills one page at a time, and a page's first key goes up a level as its node pointer.
 */
public final class BulkLoad {
  private final PageFormat page;
  private final boolean clustered;
  private final List<Level> levels = new ArrayList<>(List.of(new Level()));

  private static final class Level {
    private long pages = 1;
    private int records;
    private long bytes;
    private int firstPointer;
  }

  BulkLoad(PageFormat page, boolean clustered) {
    this.page = page;
    this.clustered = clustered;
  }

  /**
   * Adds the next record. Both sizes include the record's header.
   *
   * @param pointerBytes the size of a node pointer with this record's key
   */
  public void add(int recordBytes, int pointerBytes) {
    put(0, recordBytes, pointerBytes);
  }

  /** Adds records of which only the total size is known, as evenly sized as whole bytes allow. */
  public void addAll(long records, long totalBytes, int pointerBytes) {
    long carried = 0;
    for (long i = 0; i < records; i++) {
      carried += totalBytes % records;
      add((int) (totalBytes / records + carried / records), pointerBytes);
      carried %= records;
    }
  }

  private void put(int height, int recordBytes, int pointerBytes) {
    Level level = levels.get(height);
    if (!page.loads(level.records + 1, level.bytes + recordBytes, clustered)) {
      if (level.pages == 1) {
        levels.add(new Level());
        put(height + 1, level.firstPointer, level.firstPointer);
      }
      put(height + 1, pointerBytes, pointerBytes);
      level.pages++;
      level.records = 0;
      level.bytes = 0;
    }
    if (level.records == 0) {
      level.firstPointer = pointerBytes;
    }
    level.records++;
    level.bytes += recordBytes;
  }

  public long leaves() {
    return levels.get(0).pages;
  }

  /** Returns the pages above the leaves, the root among them. */
  public long innerPages() {
    return levels.stream().skip(1).mapToLong(level -> level.pages).sum();
  }
}
