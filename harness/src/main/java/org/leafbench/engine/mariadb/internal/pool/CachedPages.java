package org.leafbench.engine.mariadb.internal.pool;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one index that were seen in the buffer pool, which does not say what level a page is
 * on. Inner pages are told by their records: a child pointer is shorter than a clustered row, and
 * longer than a secondary entry. The counts then prove the choice, since the leaves must hold all
 * the rows, or the inner pages one pointer to every page but the root.
 */
public final class CachedPages {
  private static final int CHUNK = 1024;

  public record Page(int records, int bytes) {
    public double recordBytes() {
      return (double) bytes / Math.max(1, records);
    }

    int packed() {
      return records << 16 | bytes;
    }

    static Page unpack(int packed) {
      return new Page(packed >>> 16, packed & 0xFFFF);
    }
  }

  /**
   * The leaves, with how many there are of each kind.
   *
   * @param whole whether they hold at least all the rows
   * @param exact whether the counts prove that these are the leaves
   */
  public record Leaves(Map<Page, Long> pages, boolean whole, boolean exact) {
    /** Tells whether they hold these rows and nothing else, whichever inner pages were seen. */
    public boolean areAllOf(long rows) {
      return exact && records() == rows;
    }

    long records() {
      return pages.entrySet().stream()
          .mapToLong(alike -> alike.getKey().records() * alike.getValue())
          .sum();
    }
  }

  private final BitSet numbers = new BitSet();
  private final Map<Page, Long> alike = new HashMap<>();
  private final BitSet confirmed = new BitSet();
  private final Map<Integer, int[]> readings = new HashMap<>();
  private long records;
  private long changes;

  /**
   * Takes one reading. A page that is just being read from disk can show with what its frame held
   * before, so a reading stands only until the next, unless two in a row agree.
   */
  public void add(int number, Page page) {
    if (confirmed.get(number)) {
      return;
    }
    if (numbers.get(number)) {
      if (reading(number).equals(page)) {
        confirmed.set(number);
        return;
      }
      forget(number);
    }
    numbers.set(number);
    chunkOf(number)[number % CHUNK] = page.packed();
    alike.merge(page, 1L, Long::sum);
    records += page.records();
    changes++;
  }

  public Page reading(int number) {
    return Page.unpack(chunkOf(number)[number % CHUNK]);
  }

  private int[] chunkOf(int number) {
    return readings.computeIfAbsent(number / CHUNK, unused -> new int[CHUNK]);
  }

  private static void removeOne(Map<Page, Long> counts, Page page) {
    counts.computeIfPresent(page, (same, count) -> count == 1 ? null : count - 1);
  }

  /** Forgets the pages that were seen only once, and lets every other reading be replaced again. */
  void doubt() {
    numbers.stream().filter(number -> !confirmed.get(number)).forEach(this::forget);
    numbers.and(confirmed);
    confirmed.clear();
  }

  private void forget(int number) {
    removeOne(alike, reading(number));
    records -= reading(number).records();
  }

  /** Returns a count that goes up whenever something new is learnt. */
  long changes() {
    return changes;
  }

  public boolean has(int number) {
    return number >= 0 && numbers.get(number);
  }

  public int lowest() {
    return numbers.nextSetBit(0);
  }

  /** A rebuild copies its top page into the root and frees it, and MySQL goes on showing both. */
  public void forgetCopyOfRoot(int rootNumber, long rows) {
    Page root = reading(rootNumber);
    if (beyond(rows) == root.records() - 1) {
      numbers.stream()
          .filter(number -> number != rootNumber && reading(number).equals(root))
          .findFirst()
          .ifPresent(
              copy -> {
                forget(copy);
                numbers.clear(copy);
              });
    }
  }

  public long count() {
    return numbers.cardinality();
  }

  public Leaves leaves(long rows, boolean clustered, int rootNumber) {
    long beyondRows = records - rows;
    if (beyondRows < 0 || alike.isEmpty()) {
      return new Leaves(alike, false, false);
    }
    Page root = count() > 1 && has(rootNumber) ? reading(rootNumber) : null;
    List<Page> inner = likeliestInner(Math.min(beyondRows, count() - 1), clustered, root);
    long pointers = inner.stream().mapToLong(Page::records).sum();
    // Records that are deleted but not yet purged are beyond the rows too.
    boolean exact = pointers == beyondRows || (pointers == count() - 1 && pointers < beyondRows);
    // In a tree of three levels, the root at least says how many inner pages there are.
    if (!exact && root != null && inner.size() <= 3 * (1 + root.records())) {
      inner = byLikelihood(clustered, root).limit(1 + root.records()).toList();
    }
    return new Leaves(without(inner), true, exact);
  }

  /**
   * Returns the pages whose records have this size, if they hold just these rows. That also passes
   * over inner pages that a merge has freed, which MySQL goes on showing.
   */
  public Optional<Map<Page, Long>> leavesOfSize(int recordBytes, long rows) {
    Map<Page, Long> leaves = new HashMap<>(alike);
    leaves
        .keySet()
        .removeIf(page -> page.records() == 0 || page.bytes() != page.records() * recordBytes);
    return new Leaves(leaves, true, true).areAllOf(rows) ? Optional.of(leaves) : Optional.empty();
  }

  public Map<Page, Long> without(List<Page> inner) {
    Map<Page, Long> leaves = new HashMap<>(alike);
    inner.forEach(page -> removeOne(leaves, page));
    return leaves;
  }

  /**
   * Returns the records that are neither a row nor the pointer to a page: dead ones. It is below 0
   * if pages are missing.
   */
  public long beyond(long rows) {
    return records - Math.max(0, count() - 1) - rows;
  }

  /**
   * Returns the inner pages, level by level from the root, until a level points to enough pages to
   * hold the rows. Unlike {@link #leaves}, this is not misled by dead records or freed pages.
   */
  public List<Page> inner(long rows, boolean clustered, int rootNumber) {
    Page root = reading(rootNumber);
    if (count() == 1 || root.records() == 0 || (root.records() == rows && beyond(rows) != 0)) {
      return List.of();
    }
    List<Page> inner = byLevels(rows, clustered, root);
    // A leaf that purge has freed keeps its last record, which the counts take for a pointer to it.
    long unreached = count() - 1 - inner.stream().mapToLong(Page::records).sum();
    long single =
        alike.entrySet().stream()
            .filter(same -> same.getKey().records() == 1)
            .mapToLong(Map.Entry::getValue)
            .sum();
    boolean freed = unreached > 0 && unreached <= single;
    return beyond(rows) == 0 && !freed ? likeliestInner(count() - 1, clustered, root) : inner;
  }

  private List<Page> byLevels(long rows, boolean clustered, Page root) {
    // A page that is half full of records of the median size could take twice as many.
    double median =
        byLikelihood(clustered, root).skip(count() / 2).findFirst().orElse(root).recordBytes();
    long fullest =
        (long)
            (2
                * alike.keySet().stream().mapToInt(Page::bytes).max().orElse(0)
                / Math.max(1, median));
    List<Page> inner = List.of(root);
    for (long pointers = root.records();
        pointers < count() - 1 && (pointers + 1 - inner.size()) * fullest < rows; ) {
      inner = byLikelihood(clustered, root).limit(1 + pointers).toList();
      long below = inner.stream().mapToLong(Page::records).sum();
      if (below == pointers) {
        break;
      }
      pointers = below;
    }
    return inner;
  }

  /** Returns every page but the root, with the likeliest inner pages first. */
  public List<Page> belowRoot(boolean clustered, int rootNumber) {
    return byLikelihood(clustered, reading(rootNumber)).skip(1).toList();
  }

  public int recordsOf(int number) {
    return reading(number).records();
  }

  /** Returns the mean size of one page's records, or 0 if it was not seen. */
  public double recordBytesOf(int number) {
    return has(number) ? reading(number).recordBytes() : 0;
  }

  /** Returns the mean size of a leaf's record, from a part of the tree. */
  public double leafRecordBytes(boolean clustered, int rootNumber) {
    // A path from the root has up to three inner pages, and a hot tree has about one in a hundred.
    long inner = Math.max(0, Math.min(count() - 1, 3 + count() / 100));
    return meanRecordBytes(
        without(
            byLikelihood(clustered, has(rootNumber) ? reading(rootNumber) : null)
                .limit(inner)
                .toList()));
  }

  public static double meanRecordBytes(Map<Page, Long> pages) {
    long bytes = 0;
    long entries = 0;
    for (Map.Entry<Page, Long> same : pages.entrySet()) {
      bytes += same.getKey().bytes() * same.getValue();
      entries += same.getKey().records() * same.getValue();
    }
    return (double) bytes / (double) Math.max(1, entries);
  }

  private List<Page> likeliestInner(long pointers, boolean clustered, @Nullable Page root) {
    List<Page> inner = new ArrayList<>();
    long found = 0;
    for (Iterator<Page> pages = byLikelihood(clustered, root).iterator();
        found < pointers && pages.hasNext(); ) {
      Page page = pages.next();
      inner.add(page);
      found += page.records();
    }
    return inner;
  }

  private Stream<Page> byLikelihood(boolean clustered, @Nullable Page root) {
    Comparator<Page> shortFirst = Comparator.comparingDouble(Page::recordBytes);
    return Stream.concat(
        Stream.ofNullable(root),
        alike.keySet().stream()
            .sorted(
                (clustered ? shortFirst : shortFirst.reversed())
                    .thenComparing(page -> -page.records()))
            .flatMap(
                page ->
                    Stream.generate(() -> page)
                        .limit(alike.getOrDefault(page, 0L) - (page.equals(root) ? 1 : 0))));
  }
}
