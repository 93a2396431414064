package org.leafbench.engine.mariadb.internal.pool;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses which pages are the leaves, where the sizes of their records do not tell. Their number is
 * known, and so are the rows and bytes that they hold. Pages change sides while that brings the
 * sums closer. Two choices with the same sums differ only in the histogram.
 */
public final class LeafChoice {
  private static final int MOST_RESTARTS = 20_000;

  /** The pairs of pages that all restarts together may try. */
  private static final long MOST_PAIRS = 100_000_000;

  private final CachedPages.Page[] pages;
  private final int inner;
  private long extraRecords;
  private long extraBytes;

  /** Takes pages with the likeliest inner ones first. */
  public LeafChoice(List<CachedPages.Page> likeliestFirst, int leaves, long rows, long bytes) {
    pages = likeliestFirst.toArray(CachedPages.Page[]::new);
    inner = pages.length - leaves;
    extraRecords = chosen().mapToLong(CachedPages.Page::records).sum() - rows;
    extraBytes = chosen().mapToLong(CachedPages.Page::bytes).sum() - bytes;
    // Both sums come close first. Then the rows are made exact, at any cost in bytes.
    improve(bytes / Math.max(1, rows));
    improve(1 << Character.SIZE);
  }

  /**
   * Goes on where no single exchange helps, from one that is made at random. Among many pages some
   * exchange nearly always makes the rows exact, and among few this soon tries every choice.
   */
  public void persist() {
    long pairs = (long) inner * (pages.length - inner);
    long restarts = pairs == 0 ? 0 : Math.min(MOST_RESTARTS, MOST_PAIRS / pairs);
    SplittableRandom random = new SplittableRandom(0);
    for (int restart = 0; restart < restarts && !holdsAllRows(); restart++) {
      for (int swaps = 1 + restart % 4; swaps > 0; swaps--) {
        swap(random.nextInt(inner), random.nextInt(inner, pages.length));
      }
      improve(1 << Character.SIZE);
    }
  }

  private void improve(long recordWeight) {
    boolean improved = true;
    while (improved) {
      improved = false;
      for (int doubted = inner - 1;
          doubted >= 0 && (extraRecords != 0 || extraBytes != 0);
          doubted--) {
        improved |= exchange(doubted, recordWeight);
      }
    }
  }

  /** Exchanges an inner page for the leaf that helps most, if any does. */
  private boolean exchange(int doubted, long recordWeight) {
    CachedPages.Page entering = pages[doubted];
    long records = extraRecords + entering.records();
    long bytes = extraBytes + entering.bytes();
    int best = doubted;
    double least = distance(recordWeight * extraRecords, extraBytes);
    for (int leaf = inner; leaf < pages.length; leaf++) {
      double distance =
          distance(recordWeight * (records - pages[leaf].records()), bytes - pages[leaf].bytes());
      if (distance < least) {
        least = distance;
        best = leaf;
      }
    }
    swap(doubted, best);
    return best != doubted;
  }

  private void swap(int doubted, int leaf) {
    CachedPages.Page entering = pages[doubted];
    extraRecords += entering.records() - pages[leaf].records();
    extraBytes += entering.bytes() - pages[leaf].bytes();
    pages[doubted] = pages[leaf];
    pages[leaf] = entering;
  }

  private static double distance(long records, long bytes) {
    return (double) records * (double) records + (double) bytes * (double) bytes;
  }

  private Stream<CachedPages.Page> chosen() {
    return Arrays.stream(pages, inner, pages.length);
  }

  public boolean holdsAllRows() {
    return extraRecords == 0;
  }

  public Map<CachedPages.Page, Long> leaves() {
    return chosen().collect(Collectors.groupingBy(page -> page, Collectors.counting()));
  }
}
