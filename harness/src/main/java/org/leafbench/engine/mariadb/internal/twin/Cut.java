package org.leafbench.engine.mariadb.internal.twin;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.leafbench.engine.mariadb.internal.format.PageFormat;

/**
 * Where a page splits ({@code btr0btr.cc}).
 *
 * @param left how many of the page's records stay below the cut
 * @param fence the first rank above it, which may be the new record's
 * @param downward whether the lower records move to the new page, and not the upper
 */
record Cut(int left, int fence, boolean downward) {
  /**
   * Cuts by count. A record next to the page's last insert is taken for part of a sequence, and the
   * cut is then at that record, with one neighbour kept on the side that the sequence runs into.
   */
  static Cut first(TwinPage.Sorted records, int rank, int direction) {
    int below = records.countBelow(rank);
    if (direction > 0) {
      return below + 1 < records.count()
          ? before(records, below + 1, false)
          : new Cut(below, rank, false);
    }
    return direction < 0
        ? before(records, below <= 1 ? below : below - 1, true)
        : before(records, records.count() / 2, false);
  }

  /**
   * Cuts by bytes, after a first cut left no room for the record: {@code btr_page_get_split_rec}.
   * The record that crosses the middle stays on the left if it fits there.
   */
  static Cut again(TwinPage.Sorted records, int rank, int size, PageFormat page) {
    int below = records.countBelow(rank);
    int all = records.count() + 1;
    IntUnaryOperator sizes =
        index -> index == below ? size : records.size(index < below ? index : index - 1);
    int half = (IntStream.range(0, all).map(sizes).sum() + PageFormat.directoryBytes(all)) / 2;
    int taken = 0;
    int bytes = 0;
    do {
      bytes += sizes.applyAsInt(taken++);
    } while (bytes + PageFormat.directoryBytes(taken) < half);
    int first = page.room(taken, bytes) >= 0 && taken < all ? taken : taken - 1;
    return first == below
        ? new Cut(below, rank, false)
        : before(records, first < below ? first : first - 1, false);
  }

  private static Cut before(TwinPage.Sorted records, int index, boolean downward) {
    return new Cut(index, records.rank(index), downward);
  }
}
