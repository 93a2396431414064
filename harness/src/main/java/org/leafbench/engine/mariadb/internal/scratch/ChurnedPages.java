package org.leafbench.engine.mariadb.internal.scratch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.pool.CachedPages;
import org.leafbench.engine.mariadb.internal.pool.LeafChoice;

/**
 * Finds the leaves of a scratch index after deletes. A page that purge has freed keeps its records
 * and its index's name, and the buffer pool may go on showing it. So the leaves are the pages that
 * add up to the server's own count.
 */
final class ChurnedPages {
  private final IndexRecords index;
  private final OptionalInt recordBytes;
  private final int leaves;
  private final long entries;
  private final long bytes;

  ChurnedPages(IndexRecords index, int leaves, long entries, long bytes) {
    this.index = index;
    this.recordBytes = index.commonBytes();
    this.leaves = leaves;
    this.entries = entries;
    this.bytes = bytes;
  }

  /** Returns nothing if some leaves have not been seen. */
  Optional<ScratchPages.Reading> read(CachedPages seen, int rootNumber) {
    CachedPages.Page root = seen.reading(rootNumber);
    if (leaves == 1 && root.records() == entries && (entries != 1 || root.bytes() == bytes)) {
      return Optional.of(new ScratchPages.Reading(Map.of(root, 1L), 1, List.of()));
    }
    int inner = root.records() == leaves ? 0 : root.records();
    List<CachedPages.Page> pages =
        seen.belowRoot(index.isClustered(), rootNumber).stream().filter(this::mayBeLeaf).toList();
    int likelyInner = recordBytes.isPresent() ? 0 : Math.min(inner, pages.size());
    boolean whole = seen.beyond(entries) == 0;
    List<String> doubts = new ArrayList<>();
    if (pages.size() > leaves) {
      doubts.add(
          "InnoDB does not say which cached pages are leaves in use, so the histogram may mistake"
              + " some.");
    }
    if (!whole && inner > 0) {
      doubts.add("Of the inner pages, the size counts only the root and its children.");
    }
    // A page is freed when it is under half full. Only one that was lifted can be fuller.
    return choose(pages, likelyInner, index.page().bytes() / 2)
        .or(() -> choose(pages, likelyInner, Integer.MAX_VALUE))
        .map(
            found ->
                new ScratchPages.Reading(
                    found, whole ? seen.count() : 1L + inner + leaves, doubts));
  }

  /** If all records have one size, a page whose records have another size is an inner page. */
  private boolean mayBeLeaf(CachedPages.Page page) {
    return recordBytes.isEmpty() || page.bytes() == page.records() * recordBytes.getAsInt();
  }

  /** Takes every page of at least {@code sureBytes} for a leaf, but for the likely inner ones. */
  private Optional<Map<CachedPages.Page, Long>> choose(
      List<CachedPages.Page> pages, int likelyInner, int sureBytes) {
    List<CachedPages.Page> doubted = new ArrayList<>(pages.subList(0, likelyInner));
    List<CachedPages.Page> sure = new ArrayList<>();
    pages.stream()
        .skip(likelyInner)
        .sorted(Comparator.comparingInt(CachedPages.Page::bytes))
        .forEach(page -> (page.bytes() < sureBytes ? doubted : sure).add(page));
    if (pages.size() < leaves || sure.size() > leaves) {
      return Optional.empty();
    }
    LeafChoice choice =
        new LeafChoice(
            doubted,
            leaves - sure.size(),
            entries - sure.stream().mapToLong(CachedPages.Page::records).sum(),
            bytes - sure.stream().mapToLong(CachedPages.Page::bytes).sum());
    choice.persist();
    if (!choice.holdsAllRows()) {
      return Optional.empty();
    }
    Map<CachedPages.Page, Long> found = new HashMap<>(choice.leaves());
    sure.forEach(page -> found.merge(page, 1L, Long::sum));
    return Optional.of(found);
  }
}
