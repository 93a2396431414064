package org.leafbench.engine.h2.internal.twin;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leafbench.simulator.internal.cost.PageCache;

/**
 * One segment of H2's {@code CacheLongKeyLIRS}, which holds pages up to a sum of their memory.
 *
 * <p>A page is hot or cold, and only cold ones are evicted, oldest first. The stack has the pages
 * in order of their last use, down to the oldest hot one. A cold page that is used while it is
 * still on the stack turns hot, and so does an evicted page that is read while it is remembered.
 *
 * <p>H2 knows a page by its position in the file, so a page that is written again is a new entry.
 * Its old version takes up room until it is evicted.
 */
final class LirsCache implements PageCache {
  private static final int ENTRY_MEMORY = 112;

  /** A hot page that is nearer than this to the top of the stack stays where it is. */
  private static final int MOVE_DISTANCE = 32;

  /** How many evicted pages are remembered for each one that is held. */
  private static final int REMEMBERED = 3;

  /** At least one page in so many is kept cold. */
  private static final int COLD_SHARE = 32;

  private static final int FIRST_BUCKETS = 8;
  private static final int FEWEST_BUCKETS = 32;

  private enum State {
    HOT,
    COLD,
    EVICTED
  }

  /**
   * One version of a page. Its links point to itself while it is not on the stack or in a queue.
   */
  private static final class Entry {
    State state = State.HOT;
    int page;
    int memory;
    int movedAt;
    Entry below = this;
    Entry above = this;
    Entry older = this;
    Entry newer = this;
  }

  private final long mostMemory;

  /** Each of these closes a ring, with the latest entry below it, or older than it. */
  private final Entry stack = new Entry();

  private final Entry cold = new Entry();
  private final Entry evicted = new Entry();

  private @Nullable Entry[] versions = new Entry[64];
  private int incomingMemory;
  private long usedMemory;
  private int entries;
  private int coldEntries;
  private int evictedEntries;
  private int moves;
  private int buckets = FIRST_BUCKETS;

  LirsCache(long mostMemory) {
    this.mostMemory = mostMemory;
  }

  /** Sets the memory of the page that comes in next. */
  void expect(int memory) {
    incomingMemory = memory;
  }

  boolean holds(int page) {
    Entry entry = version(page);
    return entry != null && entry.state != State.EVICTED;
  }

  @Override
  public boolean touch(int page) {
    if (holds(page)) {
      use(requireNonNull(versions[page]));
      return true;
    }
    put(page);
    return false;
  }

  /** Takes in a new version of a page. */
  @Override
  public void admit(int page) {
    drop(page);
    put(page);
  }

  /** H2 is not told that a version is no longer needed, so its entry stays. */
  @Override
  public void drop(int page) {
    if (page < versions.length) {
      versions[page] = null;
    }
  }

  /** Puts a page's current version in. One that was known already counts as used once more. */
  void put(int page) {
    resize();
    Entry before = version(page);
    if (before != null) {
      remove(before);
    }
    if (incomingMemory + ENTRY_MEMORY > mostMemory) {
      return;
    }
    if (page >= versions.length) {
      versions = Arrays.copyOf(versions, 2 * page);
    }
    Entry entry = new Entry();
    versions[page] = entry;
    entry.page = page;
    entry.memory = incomingMemory + ENTRY_MEMORY;
    usedMemory += entry.memory;
    if (usedMemory > mostMemory) {
      evict();
      if (stack.below != stack) {
        cool(entry);
      }
    }
    entries++;
    push(entry);
    if (before != null) {
      use(entry);
    }
  }

  private @Nullable Entry version(int page) {
    return page < versions.length ? versions[page] : null;
  }

  private void use(Entry entry) {
    if (entry.state == State.HOT) {
      if (entry != stack.below && entry.below != entry && moves - entry.movedAt > MOVE_DISTANCE) {
        unstack(entry);
        prune();
        push(entry);
      }
      return;
    }
    dequeue(entry);
    if (entry.below == entry) {
      cool(entry);
    } else {
      unstack(entry);
      coolOldest();
    }
    push(entry);
    prune();
  }

  private void remove(Entry entry) {
    entries--;
    usedMemory -= entry.state == State.EVICTED ? 0 : entry.memory;
    unstack(entry);
    if (entry.state == State.HOT) {
      Entry heir = cold.older;
      if (heir != cold) {
        dequeue(heir);
        if (heir.below == heir) {
          stackBelow(stack.above, heir);
        }
      }
      prune();
    } else {
      dequeue(entry);
    }
    if (versions[entry.page] == entry) {
      drop(entry.page);
    }
  }

  private void evict() {
    while (usedMemory > mostMemory) {
      while (coldEntries <= (entries - evictedEntries) / COLD_SHARE && stack.below != stack) {
        coolOldest();
      }
      while (usedMemory > mostMemory && coldEntries > 0) {
        Entry oldest = cold.newer;
        usedMemory -= oldest.memory;
        dequeue(oldest);
        enqueue(evicted, oldest, State.EVICTED);
        evictedEntries++;
        int mostEvicted = REMEMBERED * (entries - evictedEntries);
        while (evictedEntries > mostEvicted) {
          remove(evicted.newer);
        }
      }
    }
  }

  private void coolOldest() {
    Entry oldest = stack.above;
    if (oldest != stack) {
      unstack(oldest);
      cool(oldest);
      prune();
    }
  }

  private void prune() {
    while (stack.above.state != State.HOT) {
      unstack(stack.above);
    }
  }

  /** When H2 resizes its hash table it copies the stack, and so counts its moves anew. */
  private void resize() {
    boolean grows = 3L * buckets < 4L * entries;
    if (grows || (buckets > FEWEST_BUCKETS && buckets / 8 > entries)) {
      buckets = grows ? 2 * buckets : buckets / 2;
      moves = 0;
      for (Entry entry = stack.above; entry != stack; entry = entry.above) {
        entry.movedAt = moves++;
      }
    }
  }

  private void push(Entry entry) {
    stackBelow(stack, entry);
    entry.movedAt = moves++;
  }

  private static void stackBelow(Entry upper, Entry entry) {
    entry.above = upper;
    entry.below = upper.below;
    upper.below.above = entry;
    upper.below = entry;
  }

  private static void unstack(Entry entry) {
    entry.above.below = entry.below;
    entry.below.above = entry.above;
    entry.above = entry;
    entry.below = entry;
  }

  private void cool(Entry entry) {
    enqueue(cold, entry, State.COLD);
    coldEntries++;
  }

  private static void enqueue(Entry queue, Entry entry, State state) {
    entry.state = state;
    entry.newer = queue;
    entry.older = queue.older;
    queue.older.newer = entry;
    queue.older = entry;
  }

  /** An entry that is in no queue is hot. */
  private void dequeue(Entry entry) {
    if (entry.state == State.COLD) {
      coldEntries--;
    } else {
      evictedEntries--;
    }
    entry.state = State.HOT;
    entry.newer.older = entry.older;
    entry.older.newer = entry.newer;
    entry.newer = entry;
    entry.older = entry;
  }
}
