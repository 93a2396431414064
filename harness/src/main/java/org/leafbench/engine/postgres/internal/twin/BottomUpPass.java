package org.leafbench.engine.postgres.internal.twin;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.workloads.internal.RankSet;

/**
 * One search of a full leaf for dead entries that nothing has marked ({@code _bt_bottomupdel_pass},
 * {@code heap_index_delete_tuples}). An entry is <i>promising</i> if another item has its key. The
 * server visits a few blocks of the table, those with the most promising entries first, for as long
 * as that pays.
 */
final class BottomUpPass {
  private static final int MOST_BLOCKS = 6;

  /** Blocks so close together count as one read. */
  private static final int NEAR = 3;

  /** Fewer promising entries than this are taken for noise. */
  private static final int FEW = 4;

  private final Entries entries;
  private final DeadEntries dead;
  private final Map<Integer, Block> blocks = new HashMap<>();
  private boolean anyRepeats;

  /** The leaf's entries that point into one block. */
  private static final class Block {
    private final int number;
    private final IntStream.Builder deadPlaces = IntStream.builder();
    private int rows;
    private int promising;
    private int deadSpace;

    Block(int number) {
      this.number = number;
    }
  }

  BottomUpPass(Entries entries, RankSet stored, DeadEntries dead, FullPage page) {
    this.entries = entries;
    this.dead = dead;
    for (int item = 0; item < page.items(); item++) {
      int first = page.place(item);
      boolean repeats =
          (item > 0 && entries.sameKey(first, page.place(item - 1)))
              || (item + 1 < page.items() && entries.sameKey(first, page.place(item + 1)));
      anyRepeats |= repeats;
      int[] places =
          IntStream.iterate(first, place -> stored.ceiling(place + 1))
              .limit(page.rows(item))
              .toArray();
      add(places, places.length == 1 ? page.space(item) : PageFormat.ROW_POINTER, repeats);
    }
  }

  /**
   * A posting list counts as promising only if its first or last row shares a block with its middle
   * row.
   */
  private void add(int[] places, int spaceOfEach, boolean repeats) {
    for (int place : places) {
      Block block = blocks.computeIfAbsent(entries.block(place), Block::new);
      block.rows++;
      if (dead.contains(place)) {
        block.deadPlaces.add(place);
        block.deadSpace += spaceOfEach;
      }
    }
    int middle = entries.block(places[places.length / 2]);
    if (repeats
        && (middle == entries.block(places[0])
            || middle == entries.block(places[places.length - 1]))) {
      blocks.computeIfAbsent(middle, Block::new).promising++;
    }
  }

  /** Tells whether deduplication would have had anything to merge before this pass. */
  boolean sawRepeats() {
    return anyRepeats;
  }

  /**
   * Returns the dead entries that the pass finds. It stops once it has the space that it wants, or
   * at a block that gives none, and it wants half as much for each block after the first jump.
   */
  int[] deleted(int wantedSpace) {
    List<Block> visits =
        blocks.values().stream()
            .sorted(
                Comparator.<Block>comparingInt(block -> -bucket(Math.max(FEW, block.promising)))
                    .thenComparingInt(block -> -bucket(block.rows))
                    .thenComparingInt(block -> block.number))
            .limit(MOST_BLOCKS)
            .toList();
    IntStream.Builder deleted = IntStream.builder();
    int wanted = wantedSpace;
    int freed = 0;
    boolean jumped = false;
    for (int visit = 0; visit < visits.size(); visit++) {
      Block block = visits.get(visit);
      jumped |= visit > 0 && Math.abs(block.number - visits.get(visit - 1).number) > NEAR;
      wanted = jumped ? wanted / 2 : wanted;
      block.deadPlaces.build().forEach(deleted);
      freed += block.deadSpace;
      if (block.deadSpace == 0 || freed >= wanted) {
        break;
      }
    }
    return deleted.build().toArray();
  }

  /** Counts are compared by the power of two that they round up to. */
  private static int bucket(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
  }
}
