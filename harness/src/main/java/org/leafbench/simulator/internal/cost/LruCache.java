package org.leafbench.simulator.internal.cost;

import java.util.Arrays;

/** A cache that gives up the page that was used least recently. */
public final class LruCache implements PageCache {
  /** The place of a page that is not in the cache has this for its newer neighbour. */
  private static final int ABSENT = 0;

  /** The place that closes the ring: its older neighbour is the newest page. */
  private static final int HEAD = 2;

  private final int capacity;

  /** Each page has a place of two cells: the places of its newer and of its older neighbour. */
  private int[] links = new int[256];

  private int size;

  public LruCache(int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException("A cache cannot have " + capacity + " pages");
    }
    this.capacity = capacity;
    links[HEAD] = HEAD;
    links[HEAD + 1] = HEAD;
  }

  @Override
  public boolean touch(int page) {
    int place = placeOf(page);
    if (links[HEAD + 1] == place) {
      return true;
    }
    if (place >= links.length) {
      links = Arrays.copyOf(links, 2 * place);
    }
    boolean held = links[place] != ABSENT;
    if (held) {
      unlink(place);
    } else if (size == capacity) {
      unlink(links[HEAD]);
    } else {
      size++;
    }
    int newest = links[HEAD + 1];
    links[place] = HEAD;
    links[place + 1] = newest;
    links[newest] = place;
    links[HEAD + 1] = place;
    return held;
  }

  @Override
  public void drop(int page) {
    int place = placeOf(page);
    if (place < links.length && links[place] != ABSENT) {
      unlink(place);
      size--;
    }
  }

  private static int placeOf(int page) {
    return HEAD + 2 + 2 * page;
  }

  private void unlink(int place) {
    int newer = links[place];
    int older = links[place + 1];
    links[newer + 1] = older;
    links[older] = newer;
    links[place] = ABSENT;
  }
}
