package org.leafbench.simulator.internal.cost;

import java.util.Arrays;

/**
 * Two lists of pages, each from oldest to newest, for a cache that treats two kinds differently.
 */
public final class PageLists {
  /** The list of a page that is in neither. */
  public static final int ABSENT = 0;

  public static final int FIRST = 1;
  public static final int SECOND = 2;

  /** A place has three cells: its list, and the places of its two neighbours there. */
  private static final int CELLS = 3;

  private static final int NEWER = 1;
  private static final int OLDER = 2;

  /** Each list is a ring, closed by the place with its own number. The pages come after those. */
  private int[] links = new int[256 * CELLS];

  private final int[] sizes = new int[SECOND + 1];

  public PageLists() {
    Arrays.fill(links, CELLS * FIRST + NEWER, CELLS * (FIRST + 1), CELLS * FIRST);
    Arrays.fill(links, CELLS * SECOND + NEWER, CELLS * (SECOND + 1), CELLS * SECOND);
  }

  public int listOf(int page) {
    int place = placeOf(page);
    return place < links.length ? links[place] : ABSENT;
  }

  public int size(int list) {
    return sizes[list];
  }

  /** Returns the first page of a list that is not empty. */
  public int oldest(int list) {
    return pageAt(links[CELLS * list + NEWER]);
  }

  public int newest(int list) {
    return pageAt(links[CELLS * list + OLDER]);
  }

  public void makeNewest(int page, int list) {
    remove(page);
    link(placeOf(page), list, CELLS * list);
  }

  /** Moves a page to the newest end of the list that it is in. */
  public void renew(int page) {
    int place = placeOf(page);
    int end = CELLS * links[place];
    if (links[place + NEWER] != end) {
      unlink(place);
      linkBefore(end, place);
    }
  }

  public void makeOldest(int page, int list) {
    remove(page);
    link(placeOf(page), list, links[CELLS * list + NEWER]);
  }

  /** Takes a page out of its list, if it is in one. */
  public void remove(int page) {
    int place = placeOf(page);
    if (listOf(page) != ABSENT) {
      unlink(place);
      sizes[links[place]]--;
      links[place] = ABSENT;
    }
  }

  private void link(int place, int list, int newer) {
    if (place >= links.length) {
      links = Arrays.copyOf(links, 2 * place);
    }
    links[place] = list;
    sizes[list]++;
    linkBefore(newer, place);
  }

  private void linkBefore(int newer, int place) {
    int older = links[newer + OLDER];
    links[place + NEWER] = newer;
    links[place + OLDER] = older;
    links[older + NEWER] = place;
    links[newer + OLDER] = place;
  }

  private void unlink(int place) {
    int newer = links[place + NEWER];
    int older = links[place + OLDER];
    links[newer + OLDER] = older;
    links[older + NEWER] = newer;
  }

  private static int placeOf(int page) {
    return CELLS * (page + SECOND + 1);
  }

  private static int pageAt(int place) {
    return place / CELLS - SECOND - 1;
  }
}
