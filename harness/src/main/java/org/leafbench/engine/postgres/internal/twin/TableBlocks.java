package org.leafbench.engine.postgres.internal.twin;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.format.RowLayout;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Says where in the table each row lands: in which block, and on which of its lines ({@code hio.c},
 * {@code vacuumlazy.c}).
 *
 * <p>One session fills a block until a row does not fit. It then notes the block's room in the free
 * space map, and asks the map for another before it extends the table. So a row can land in an
 * early block, if it is short or a vacuum has made room, and sort before equal keys that were
 * inserted long ago.
 */
final class TableBlocks {
  /** The smallest row is a header, and a block has no more lines than such rows would take. */
  private static final int SMALLEST_ROW = 24;

  private final int pageBytes;
  private final int mostLines;
  private final boolean trimsLines;
  private final IndexTraits traits;
  private final BitSet updates = new BitSet();
  private final RowLayout layout;
  private final TypedKeys keys;
  private final FreeSpaceMap map;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] blockByRow;
  private final char[] lineByRow;
  private final RankSet unvacuumed;
  private int target = FreeSpaceMap.NONE;
  private int deletes;

  private static final class Block {
    /** The lines that a vacuum has freed, and no row has taken since. */
    private final BitSet unused = new BitSet(0);

    private int lines;
    private int rowBytes;
    private int deadBytes;

    /** Frees the bytes of the dead rows. Their lines stay taken until a vacuum. */
    void prune() {
      rowBytes -= deadBytes;
      deadBytes = 0;
    }
  }

  /** Plays all the operations through, since the table hardly depends on its index. */
  TableBlocks(PostgresTwin twin, RowLayout layout, TypedKeys keys) {
    this.pageBytes = twin.format().pageBytes();
    this.mostLines = (pageBytes - PageFormat.HEADER) / (SMALLEST_ROW + PageFormat.LINE_POINTER);
    this.trimsLines = !twin.rules().before14();
    this.traits = twin.traits();
    this.layout = layout;
    this.keys = keys;
    unvacuumed = new RankSet(keys.operations().deletes() > 0 ? keys.size() : 0);
    map = new FreeSpaceMap(pageBytes);
    blockByRow = new int[keys.size()];
    lineByRow = new char[keys.size()];
    int row = 0;
    for (Operations.Vacuum vacuum : keys.operations().vacuums()) {
      for (; row < vacuum.inserts(); row++) {
        insert(row);
      }
      while (deletes < vacuum.deletes()) {
        deleteNext();
      }
      vacuum();
    }
    for (; row < keys.size(); row++) {
      insert(row);
    }
  }

  int block(int row) {
    return blockByRow[row];
  }

  /** Lines count from 0 here, and from 1 on the server. */
  int line(int row) {
    return lineByRow[row];
  }

  /** Returns a number that sorts as the row's pointer does. */
  long position(int row) {
    return ((long) blockByRow[row] << Character.SIZE) | lineByRow[row];
  }

  private void insert(int row) {
    while (keys.operations().insertsBefore(deletes) <= row) {
      if (isReplacedBy(row)) {
        update(row);
        return;
      }
      deleteNext();
    }
    add(row);
    if (deletes > 0 && keys.design().kind() != IndexKind.SECONDARY) {
      checkUnique(row);
    }
  }

  boolean isUpdate(int row) {
    return updates.get(row);
  }

  /** Tells whether the next delete is the last before a row, and has that row's key. */
  private boolean isReplacedBy(int row) {
    Operations operations = keys.operations();
    if (!traits.live()
        || operations.insertsBefore(deletes) != row
        || operations.insertsBefore(deletes + 1) == row) {
      return false;
    }
    int old = keys.order().get(operations.row(deletes));
    return keys.sharedParts(old, keys.order().get(row)) >= keys.design().size() - traits.carried();
  }

  /**
   * The search for the old version prunes its block, and the new one stays there if it fits ({@code
   * heap_update}).
   */
  private void update(int row) {
    int home = block(keys.operations().row(deletes));
    updates.set(row);
    pruneIfFull(home);
    deleteNext();
    int bytes = layout.tableBytes(row);
    if (room(home) >= bytes) {
      put(row, bytes, home);
    } else {
      add(row);
    }
  }

  private void pruneIfFull(int number) {
    if (room(number) < pageBytes / 10) {
      blocks.get(number).prune();
    }
  }

  private void deleteNext() {
    int row = keys.operations().row(deletes++);
    unvacuumed.add(row);
    blocks.get(block(row)).deadBytes += layout.tableBytes(row);
  }

  /**
   * A key that comes back has its last row looked up, and a lookup prunes a block with less than a
   * tenth free ({@code heap_page_prune_opt}). This takes the old entry to be still in the index.
   */
  private void checkUnique(int row) {
    int rank = keys.order().get(row);
    if (keys.repeats(rank) && !keys.hasNull(row)) {
      int earlier = keys.row(rank - 1);
      if (unvacuumed.contains(earlier)) {
        pruneIfFull(block(earlier));
      }
    }
  }

  private void add(int row) {
    int bytes = layout.tableBytes(row);
    if (target == FreeSpaceMap.NONE) {
      target = map.find(bytes);
      target = target == FreeSpaceMap.NONE ? blocks.size() - 1 : target;
    }
    while (target != FreeSpaceMap.NONE && room(target) < bytes) {
      map.record(target, room(target));
      target = map.findNear(target, bytes);
    }
    if (target == FreeSpaceMap.NONE) {
      target = blocks.size();
      blocks.add(new Block());
    }
    put(row, bytes, target);
  }

  private void put(int row, int bytes, int number) {
    Block block = blocks.get(number);
    int line;
    if (block.unused.isEmpty()) {
      line = block.lines++;
    } else {
      line = block.unused.nextSetBit(0);
      block.unused.clear(line);
    }
    block.rowBytes += bytes;
    blockByRow[row] = number;
    lineByRow[row] = (char) line;
  }

  /** The session forgets its block too, because the vacuum changes the table's catalog row. */
  private void vacuum() {
    for (int row = unvacuumed.ceiling(0); row != RankSet.NONE; row = unvacuumed.ceiling(row)) {
      remove(row);
    }
    if (target != FreeSpaceMap.NONE) {
      map.record(target, room(target));
    }
    map.vacuum();
    target = FreeSpaceMap.NONE;
  }

  private void remove(int row) {
    Block block = blocks.get(block(row));
    block.unused.set(line(row));
    block.prune();
    unvacuumed.remove(row);
    while (trimsLines && block.lines > 1 && block.unused.get(block.lines - 1)) {
      block.unused.clear(--block.lines);
    }
    map.record(block(row), room(block(row)));
  }

  /** The server sets a new line pointer aside even where an old one is free. */
  private int room(int number) {
    Block block = blocks.get(number);
    if (block.lines == mostLines && block.unused.isEmpty()) {
      return 0;
    }
    int pointers = (block.lines + 1) * PageFormat.LINE_POINTER;
    return Math.max(0, pageBytes - PageFormat.HEADER - pointers - block.rowBytes);
  }
}
