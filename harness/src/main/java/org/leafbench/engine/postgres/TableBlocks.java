package org.leafbench.engine.postgres;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.workloads.internal.churn.Operations;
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
  private final int pageBytes;
  private final boolean trimsLines;
  private final RowLayout layout;
  private final FreeSpaceMap map;
  private final List<Block> blocks = new ArrayList<>();
  private final int[] blockByRow;
  private final char[] lineByRow;
  private int target = FreeSpaceMap.NONE;

  private static final class Block {
    private final BitSet taken = new BitSet();
    private int lines;
    private int rowBytes;
  }

  /** Plays all the operations through, since the table does not depend on its index. */
  TableBlocks(PageFormat format, ServerRules rules, RowLayout layout, TypedKeys keys) {
    this.pageBytes = format.pageBytes();
    this.trimsLines = !rules.before14();
    this.layout = layout;
    map = new FreeSpaceMap(pageBytes);
    blockByRow = new int[keys.size()];
    lineByRow = new char[keys.size()];
    Operations.Vacuum last = new Operations.Vacuum(0, 0);
    for (Operations.Vacuum vacuum : keys.operations().vacuums()) {
      IntStream.range(last.inserts(), vacuum.inserts()).forEach(this::add);
      vacuum(IntStream.range(last.deletes(), vacuum.deletes()).map(keys.operations()::row));
      last = vacuum;
    }
    IntStream.range(last.inserts(), keys.size()).forEach(this::add);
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
    Block block = blocks.get(target);
    int line = block.taken.nextClearBit(0);
    block.taken.set(line);
    block.lines = Math.max(block.lines, line + 1);
    block.rowBytes += bytes;
    blockByRow[row] = target;
    lineByRow[row] = (char) line;
  }

  /** The session forgets its block too, because the vacuum changes the table's catalog row. */
  private void vacuum(IntStream deadRows) {
    deadRows.forEach(this::remove);
    if (target != FreeSpaceMap.NONE) {
      map.record(target, room(target));
    }
    map.vacuum();
    target = FreeSpaceMap.NONE;
  }

  private void remove(int row) {
    Block block = blocks.get(block(row));
    block.taken.clear(line(row));
    block.rowBytes -= layout.tableBytes(row);
    if (trimsLines) {
      block.lines = Math.max(1, block.taken.length());
    }
    map.record(block(row), room(block(row)));
  }

  /** The server sets a new line pointer aside even where an old one is free. */
  private int room(int number) {
    Block block = blocks.get(number);
    int pointers = (block.lines + 1) * PageFormat.LINE_POINTER;
    return Math.max(0, pageBytes - PageFormat.HEADER - pointers - block.rowBytes);
  }
}
