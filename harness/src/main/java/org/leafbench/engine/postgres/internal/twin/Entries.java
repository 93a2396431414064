package org.leafbench.engine.postgres.internal.twin;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.format.RowLayout;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * All that the twin knows of the entries that an index will get. An entry goes by its <i>place</i>
 * in the index's order. That is its rank, except that equal keys sort by their rows' positions.
 */
final class Entries {
  private final PostgresTwin twin;
  private final TypedKeys keys;
  private final RowLayout layout;
  private final int parts;
  private final boolean hasDuplicates;

  /** By place. It has only one element if the design makes all entries one size. */
  private final char[] bytes;

  /** The first place of each key, if any key repeats. */
  private final @Nullable RankSet keyStarts;

  /** A unique key of one column splits wherever its rows lie, and does without this. */
  private final @Nullable TableBlocks table;

  /** Both are null as long as places are ranks. */
  private int @Nullable [] placeByRow;

  private int @Nullable [] rowByPlace;

  Entries(PostgresTwin twin, TypedKeys keys) {
    this.twin = twin;
    this.keys = keys;
    this.layout = twin.layout(keys);
    this.parts = keys.design().size() - twin.traits().carried();
    this.hasDuplicates =
        keys.duplicates() > 0
            || (carriesColumns() && IntStream.range(1, size()).anyMatch(this::repeats));
    this.bytes = new char[RowLayout.isFixed(keys.design()) ? Math.min(1, size()) : size()];
    for (int row = 0; row < bytes.length; row++) {
      bytes[bytes.length == 1 ? 0 : keys.order().get(row)] = (char) layout.entryBytes(row);
    }
    this.table = parts() > 1 || hasDuplicates() ? new TableBlocks(twin, layout, keys) : null;
    this.keyStarts = hasDuplicates ? orderEqualKeys() : null;
  }

  private boolean carriesColumns() {
    return parts < keys.design().size();
  }

  private boolean repeats(int rank) {
    return carriesColumns() ? keys.sharedParts(rank - 1, rank) >= parts : keys.repeats(rank);
  }

  private RankSet orderEqualKeys() {
    TableBlocks blocks = table();
    boolean inOrder =
        IntStream.range(1, size()).allMatch(row -> blocks.position(row - 1) < blocks.position(row));
    RankSet starts = new RankSet(size());
    int from = 0;
    for (int to = 1; to <= size(); to++) {
      if (to == size() || !repeats(to)) {
        starts.add(from);
        if (!inOrder && to - from > 1) {
          sortByPosition(from, to);
        }
        from = to;
      }
    }
    return starts;
  }

  /** Rows that had the same position, one after the other, stay in the order of their inserts. */
  private void sortByPosition(int from, int to) {
    if (placeByRow == null || rowByPlace == null) {
      placeByRow = IntStream.range(0, size()).map(keys.order()::get).toArray();
      rowByPlace = IntStream.range(0, size()).map(keys::row).toArray();
    }
    int[] rows = Arrays.copyOfRange(rowByPlace, from, to);
    TableBlocks blocks = table();
    // Two stable passes, since a block, a line and a row do not fit one long.
    sortBy(rows, blocks::line);
    sortBy(rows, blocks::block);
    for (int place = from; place < to; place++) {
      int row = rows[place - from];
      rowByPlace[place] = row;
      placeByRow[row] = place;
    }
  }

  private static void sortBy(int[] rows, IntUnaryOperator key) {
    int[] before = rows.clone();
    long[] sorted = new long[rows.length];
    Arrays.setAll(sorted, at -> ((long) key.applyAsInt(before[at]) << Integer.SIZE) | at);
    Arrays.sort(sorted);
    Arrays.setAll(rows, at -> before[(int) sorted[at]]);
  }

  private TableBlocks table() {
    return Objects.requireNonNull(table);
  }

  /** Returns the block of an entry's row. It is known with duplicates or several columns. */
  int block(int place) {
    return table().block(row(place));
  }

  /**
   * Returns the block of each row. Rows of one size that all stay simply fill block after block.
   */
  IntUnaryOperator blocksOfRows() {
    if (table != null) {
      return table::block;
    }
    if (size() > 0 && RowLayout.isFixed(keys.design()) && keys.operations().deletes() == 0) {
      int space = layout.tableBytes(0) + PageFormat.LINE_POINTER;
      int rowsInBlock = (twin.format().pageBytes() - PageFormat.HEADER) / space;
      return row -> row / rowsInBlock;
    }
    return new TableBlocks(twin, layout, keys)::block;
  }

  /** Returns the first place of an entry's key. */
  int keyStart(int place) {
    return keyStarts == null ? place : keyStarts.floor(place);
  }

  int size() {
    return keys.size();
  }

  /** Counts the columns of the key, without those that are only carried along. */
  int parts() {
    return parts;
  }

  boolean hasDuplicates() {
    return hasDuplicates;
  }

  /** Tells whether an entry can come in between two of its key that are there already. */
  boolean areOutOfOrder() {
    return placeByRow != null;
  }

  int place(int row) {
    return placeByRow == null ? keys.order().get(row) : placeByRow[row];
  }

  int row(int place) {
    return rowByPlace == null ? keys.row(place) : rowByPlace[place];
  }

  /** Returns the size of an entry on its own, without its line pointer. */
  int bytes(int place) {
    return bytes[bytes.length == 1 ? 0 : place];
  }

  /** Tells whether the insert of this row checks that no other has its key. */
  boolean mustBeUnique(int row) {
    return keys.design().kind() != IndexKind.SECONDARY && !keys.hasNull(row);
  }

  /** Tells whether a row is a new version with the same key ({@code indexUnchanged}). */
  boolean isUnchangedByUpdate(int row) {
    return table().isUpdate(row);
  }

  boolean sameKey(int place, int other) {
    return keyStarts != null && keyStarts.floor(Math.max(place, other)) <= Math.min(place, other);
  }

  /**
   * Counts the columns that a high key needs to tell two entries apart. For equal keys it is one
   * more than there are, which stands for the row pointer.
   */
  int partsToTell(int place, int other) {
    if (sameKey(place, other)) {
      return parts() + 1;
    }
    return parts() == 1 ? 1 : keys.sharedParts(place, other) + 1;
  }

  /** Returns the size of the high key between two neighbours ({@code _bt_truncate}). */
  int highKeyBytes(int lastLeft, int firstRight) {
    int kept = partsToTell(lastLeft, firstRight);
    int columns = Math.min(kept, parts);
    return (columns < keys.design().size()
            ? layout.entryBytes(row(firstRight), columns)
            : bytes(firstRight))
        + (kept > parts() ? PageFormat.PIVOT_ROW_POINTER : 0);
  }

  /**
   * Returns the least place that this high key sends to the right. Between (1, 5) and (3, 8) the
   * high key is (3), so (3, 2) will go right, and (2, 9) left. Between equal keys it has the left
   * one's row pointer, so a later row in that position goes left too.
   */
  int fence(int lastLeft, int firstRight) {
    int kept = partsToTell(lastLeft, firstRight);
    if (kept > parts()) {
      int fence = lastLeft + 1;
      while (table().position(row(fence)) == table().position(row(lastLeft))) {
        fence++;
      }
      return fence;
    }
    if (kept == parts()) {
      return keyStart(firstRight);
    }
    int left = lastLeft;
    int right = firstRight;
    while (right - left > 1) {
      int middle = (left + right) >>> 1;
      if (partsToTell(middle, firstRight) > kept) {
        right = middle;
      } else {
        left = middle;
      }
    }
    return right;
  }

  /** Tells whether an entry's row seems to follow another's ({@code _bt_adjacenthtid}). */
  boolean follows(int place, int earlier) {
    int step = block(place) - block(earlier);
    return step == 0 || (step == 1 && table().line(row(place)) == 0);
  }
}
