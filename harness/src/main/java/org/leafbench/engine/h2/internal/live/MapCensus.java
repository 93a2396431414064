package org.leafbench.engine.h2.internal.live;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import org.h2.mvstore.Page;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.PageFormat;

/** Adds up the pages of one map, as they are and as compaction would write them. */
final class MapCensus implements StoredMap.Visitor {
  private final Compaction compaction;
  private final OptionalInt splitMemory;
  private final Duration patience;
  private final long started = System.nanoTime();

  /** The file does not say at what memory its pages split, so both limits are tried. */
  private final Survey plain = new Survey("pages");

  private final Survey wide = new Survey("pages");
  private long wideLeaves;

  /** The entries below each page whose parent is still to come. */
  private final Deque<Long> subtrees = new ArrayDeque<>();

  private long bytes;
  private long compactedBytes;

  MapCensus(Compaction compaction, OptionalInt splitMemory, Duration patience) {
    this.compaction = compaction;
    this.splitMemory = splitMemory;
    this.patience = patience;
  }

  @Override
  public void visit(Page<?, ?> page, StoredMap.Payload payload) {
    if (Duration.ofNanos(System.nanoTime() - started).compareTo(patience) > 0) {
      throw new IllegalStateException("it takes longer than --timeout allows");
    }
    long references = 0;
    for (int i = 0; i < page.getRawChildPageCount(); i++) {
      references += PageFormat.childReference(page.getChildPagePos(i) == 0 ? 0 : subtrees.pop());
    }
    subtrees.push(page.getTotalCount());
    Compaction.Sizes sizes = compaction.copy(page, payload, references);
    bytes += sizes.now();
    compactedBytes += sizes.compacted();
    if (page.isLeaf()) {
      addLeaf(page.getKeyCount(), page.getMemory(), sizes.now(), payload.compressed());
    }
  }

  private void addLeaf(int keys, int memory, long leafBytes, boolean compressed) {
    int limit = splitMemory.orElse(PageFormat.SPLIT_MEMORY);
    plain.addNext(keys, PageFormat.fill(keys, memory, limit), leafBytes);
    wide.addNext(
        keys, PageFormat.fill(keys, memory, PageFormat.COMPRESSED_SPLIT_MEMORY), leafBytes);
    wideLeaves += compressed && keys > 2 && memory > limit ? 1 : 0;
  }

  /** Compaction compresses any file, so compressed leaves alone do not show the higher limit. */
  private boolean isWide() {
    return splitMemory.isEmpty() && wideLeaves > plain.leaves() / 10;
  }

  /** Returns the memory at which pages split, once every page has been visited. */
  int limit() {
    return splitMemory.orElse(
        isWide() ? PageFormat.COMPRESSED_SPLIT_MEMORY : PageFormat.SPLIT_MEMORY);
  }

  /** Returns the leaves and the sizes, once every page has been visited. */
  Survey survey() {
    Survey survey = isWide() ? wide : plain;
    if (isWide()) {
      survey.caution(
          "The leaves are compressed and large, so the fill assumes COMPRESS=TRUE; if that is"
              + " wrong, add ;COMPRESS=FALSE to the URL.");
    }
    survey.takes(bytes, compactedBytes);
    return survey;
  }
}
