package org.leafbench.engine.postgres.internal.live;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.leafbench.engine.postgres.internal.format.BulkLoad;
import org.leafbench.engine.postgres.internal.format.PageFormat;

/**
 * The size of an index once it is built anew: a bulk load of the items that its live rows make.
 * Items are tallied by size, so memory does not grow with the rows.
 */
public final class RebuiltSize {
  /** More items than this are loaded as a scale model, with the same mix of sizes. */
  private static final int MOST_LOADED = 30_000;

  private final PageFormat format;
  private final boolean deduplicates;

  /** Counts by an item's size in the high half of the key, and its posting list's in the low. */
  private final Map<Integer, Double> items = new TreeMap<>();

  private double rows;

  public RebuiltSize(PageFormat format, boolean deduplicates) {
    this.format = format;
    this.deduplicates = deduplicates;
  }

  /** Adds {@code count} keys of one size that have {@code rowsEach} rows each. */
  public void add(int keyBytes, long rowsEach, double count) {
    int most = deduplicates ? format.mostRowsInItem(keyBytes) : 1;
    long fullItems = rowsEach / most;
    tally(keyBytes, most, count * (double) fullItems);
    tally(keyBytes, (int) (rowsEach % most), count);
    rows += count * (double) rowsEach;
  }

  private void tally(int keyBytes, int itemRows, double count) {
    if (itemRows > 0 && count > 0) {
      int bytes = PageFormat.itemBytes(keyBytes, itemRows);
      items.merge((bytes << 16) | (bytes - keyBytes), count, Double::sum);
    }
  }

  /** Returns the size of an index of {@code liveRows} rows that are like those added. */
  public long bytes(double liveRows, int pivotBytes) {
    if (liveRows < 0.5 || items.isEmpty()) {
      return format.pageBytes();
    }
    double added = 0;
    for (double count : items.values()) {
      added += count;
    }
    double all = added * liveRows / rows;
    int[] model = draw((int) Math.max(1, Math.min(MOST_LOADED, Math.round(all))), added);
    BulkLoad leaves = new BulkLoad(format, 0);
    for (int item : model) {
      leaves.add(item >>> 16, item & 0xFFFF);
    }
    double scale = Math.max(1, all / MOST_LOADED);
    return BulkLoad.treeBytes(format, (long) Math.ceil(leaves.pages() * scale), pivotBytes);
  }

  /** Returns items in their true proportions, shuffled as they are filled in. */
  private int[] draw(int count, double added) {
    int[] model = new int[count];
    SplittableRandom random = new SplittableRandom(count);
    int filled = 0;
    double sum = 0;
    for (Map.Entry<Integer, Double> size : items.entrySet()) {
      sum += size.getValue();
      for (long end = Math.round(count * (sum / added)); filled < end; filled++) {
        int other = items.size() == 1 ? filled : random.nextInt(filled + 1);
        model[filled] = model[other];
        model[other] = size.getKey();
      }
    }
    return model;
  }
}
