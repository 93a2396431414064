package org.leafbench.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The leaves of one tree, real or simulated, added up in constant memory as they are read. Its
 * reader may add what it knows of the whole index: its other pages, its file, and what a rebuild
 * would give.
 */
public final class Survey {
  private static final int MOST_IN_STRIP = 512;

  /** The strip of a tree whose leaves are all known at once, and so can be spaced evenly. */
  private static final int EVEN_STRIP = 400;

  private final String method;
  private final List<Integer> strip = new ArrayList<>();
  private long stride = 1;
  private final long[] leavesByPercent = new long[101];
  private long[] leavesByEntries = {};
  private long leaves;
  private long entries;
  private long bytes;
  private double fills;
  private boolean byLeaf = true;
  private boolean measured = true;
  private double rebuiltFill = Double.NaN;
  private long deadBytes;
  private long freePages;
  private long overflowPages;
  private long overflowBytes;
  private @Nullable String caveat;
  private @Nullable Long toldEntries;
  private @Nullable Long deadEntries;
  private @Nullable Long indexBytes;
  private @Nullable Long rebuiltBytes;
  private @Nullable String file;
  private @Nullable Long fileBytes;
  private @Nullable Long fileReclaimableBytes;
  private @Nullable String sql;
  private @Nullable String locks;

  private int @Nullable [] listed;

  /** Takes the name of what the leaves are read with. */
  public Survey(String method) {
    this.method = method;
  }

  /** Returns a survey that also keeps the entries of every leaf, at four bytes each. */
  public static Survey listing(String method) {
    Survey survey = new Survey(method);
    survey.listed = new int[0];
    return survey;
  }

  /** Adds {@code count} leaves that each have this many entries, this fill and this size. */
  public void add(long count, int leafEntries, double fill, long leafBytes) {
    int percent = (int) Math.max(1, Math.min(100, Math.ceil(100 * fill - 1e-9)));
    leavesByPercent[percent] += count;
    if (leafEntries >= leavesByEntries.length) {
      leavesByEntries = Arrays.copyOf(leavesByEntries, 2 * leafEntries + 1);
    }
    leavesByEntries[Math.max(0, leafEntries)] += count;
    entries += count * leafEntries;
    if (listed != null) {
      int end = Math.toIntExact(leaves + count);
      listed = end > listed.length ? Arrays.copyOf(listed, 2 * end) : listed;
      Arrays.fill(listed, (int) leaves, end, leafEntries);
    }
    tally(count, fill, leafBytes);
  }

  /** Adds the next leaf in key order. */
  public void addNext(int leafEntries, double fill, long leafBytes) {
    if (leaves % stride == 0) {
      strip.add((int) Math.round(100 * fill));
    }
    if (strip.size() > MOST_IN_STRIP) {
      List<Integer> halved =
          IntStream.rangeClosed(0, MOST_IN_STRIP / 2).mapToObj(i -> strip.get(2 * i)).toList();
      strip.clear();
      strip.addAll(halved);
      stride *= 2;
    }
    add(1, leafEntries, fill, leafBytes);
  }

  /** Adds a whole tree, from the number of keys in each of its leaves. */
  public void addAll(int[] sizes, int capacity, boolean inKeyOrder) {
    for (int size : sizes) {
      add(1, size, (double) size / capacity, 0);
    }
    int shown = inKeyOrder ? Math.min(sizes.length, EVEN_STRIP) : 0;
    for (long i = 0; i < shown; i++) {
      strip.add(Math.round(100f * sizes[(int) (i * sizes.length / shown)] / capacity));
    }
  }

  /** Adds leaves of which only the mean fill is known. */
  public void addMean(long count, double fill, long leafBytes) {
    byLeaf = false;
    tally(count, fill, leafBytes);
  }

  private void tally(long count, double fill, long leafBytes) {
    leaves += count;
    fills += (double) count * fill;
    bytes += count * leafBytes;
  }

  /** Says that the leaves so far were a sample, and gives the totals of the whole tree. */
  public void scaleTo(long totalLeaves, double meanFill) {
    if (leaves == 0) {
      byLeaf = totalLeaves == 0;
    } else {
      double scale = (double) totalLeaves / (double) leaves;
      scale(leavesByPercent, scale);
      scale(leavesByEntries, scale);
      entries = Math.round((double) entries * scale);
      bytes = Math.round((double) bytes * scale);
    }
    leaves = totalLeaves;
    fills = (double) totalLeaves * meanFill;
  }

  /** Rounds the running total and not each count, so that the counts still add up. */
  private static void scale(long[] counts, double scale) {
    long before = 0;
    for (int i = 0; i < counts.length; i++) {
      long after = before + counts[i];
      counts[i] = Math.round((double) after * scale) - Math.round((double) before * scale);
      before = after;
    }
  }

  /** Gives all the entries, wherever they lie, and how many of them belong to no row any more. */
  public void holds(long allEntries, @Nullable Long dead) {
    toldEntries = allEntries;
    deadEntries = dead;
  }

  /** Gives the size of all the index's pages, now and after a rebuild. */
  public void takes(long bytesNow, @Nullable Long bytesRebuilt) {
    indexBytes = bytesNow;
    rebuiltBytes = bytesRebuilt;
  }

  /** Gives the pages that deletes have emptied, and that the file keeps for later use. */
  public void keepsFree(long pages) {
    freePages = pages;
  }

  /** Gives the pages outside the tree in which wide entries continue, and the bytes they hold. */
  public void overflows(long pages, long heldBytes) {
    overflowPages = pages;
    overflowBytes = heldBytes;
  }

  public long overflowPages() {
    return overflowPages;
  }

  /** Returns the share of the overflow pages that is in use. They are as large as leaves. */
  public double overflowFill() {
    return overflowPages == 0 ? 1 : (double) overflowBytes * leaves / bytes / overflowPages;
  }

  public long freePages() {
    return freePages;
  }

  /** Names the file that holds the index, with its size and what the rebuild would take off it. */
  public void liesIn(String name, long size, long reclaimable) {
    file = name;
    fileBytes = size;
    fileReclaimableBytes = Math.max(0, reclaimable);
  }

  /** Gives the statement that rebuilds the index, and a sentence on what that locks. */
  public void rebuiltBy(String statement, String whatItLocks) {
    sql = statement;
    locks = whatItLocks;
  }

  /**
   * Says how full a rebuild makes the leaves, and what it frees in pages that are not in use: a
   * rougher way than {@link #takes}, for an engine whose page format is not known.
   */
  public void rebuildsTo(double fill, long unusedBytes) {
    rebuiltFill = fill;
    deadBytes = unusedBytes;
  }

  /** Says how far the figures can be trusted, if not entirely. */
  public void caution(String sentence) {
    caveat =
        caveat == null || sentence.contains(caveat)
            ? sentence
            : caveat.contains(sentence) ? caveat : caveat + " " + sentence;
  }

  /** Says that the leaves and their fill were worked out and not read from pages, and why. */
  public void estimated(String sentence) {
    measured = false;
    caution(sentence);
  }

  public boolean isMeasured() {
    return measured;
  }

  public String method() {
    return method;
  }

  public long leaves() {
    return leaves;
  }

  public long bytes() {
    return bytes;
  }

  public @Nullable Long entries() {
    return toldEntries != null || !byLeaf ? toldEntries : Long.valueOf(entries);
  }

  public @Nullable Long deadEntries() {
    return deadEntries;
  }

  public @Nullable Long indexBytes() {
    return indexBytes;
  }

  public @Nullable String file() {
    return file;
  }

  public @Nullable Long fileBytes() {
    return fileBytes;
  }

  public @Nullable Long fileReclaimableBytes() {
    return fileReclaimableBytes;
  }

  public @Nullable String sql() {
    return sql;
  }

  public @Nullable String locks() {
    return locks;
  }

  public @Nullable Double fill() {
    return leaves == 0 ? null : fills / (double) leaves;
  }

  /** Returns the leaves by their fill in percent, rounded up. */
  public @Nullable SortedMap<Integer, Long> histogram() {
    return byLeaf ? withoutZeros(leavesByPercent) : null;
  }

  /** Returns the entries of each leaf of a {@link #listing}, in the order in which they came. */
  public int[] leafSizes() {
    return Arrays.copyOf(Objects.requireNonNull(listed, "not a listing"), (int) leaves);
  }

  /** Returns the leaves by their number of entries. */
  public SortedMap<Integer, Long> leavesByEntries() {
    return withoutZeros(leavesByEntries);
  }

  private static SortedMap<Integer, Long> withoutZeros(long[] counts) {
    SortedMap<Integer, Long> found = new TreeMap<>();
    IntStream.range(0, counts.length)
        .filter(i -> counts[i] > 0)
        .forEach(i -> found.put(i, counts[i]));
    return found;
  }

  /** Returns the fill, in percent, of evenly spaced leaves, if they were added in key order. */
  public @Nullable List<Integer> strip() {
    return strip.isEmpty() ? null : List.copyOf(strip);
  }

  /** Estimates the bytes that a rebuild would give back, where it would give any. */
  public @Nullable Long reclaimableBytes() {
    if (indexBytes != null && rebuiltBytes != null) {
      return Math.max(0, indexBytes - rebuiltBytes);
    }
    if (Double.isNaN(rebuiltFill)) {
      return null;
    }
    long rebuilt = Math.max(1, (long) Math.ceil(fills / rebuiltFill - 1e-6));
    return deadBytes + (leaves <= rebuilt ? 0 : (leaves - rebuilt) * (bytes / leaves));
  }

  public @Nullable String caveat() {
    return caveat == null && deadBytes > bytes / 10
        ? "The gain includes pages that deletes have emptied, which the size and the fill leave"
            + " out."
        : caveat;
  }
}
