package org.leafbench.engine.h2.internal.patch;

import java.util.function.IntFunction;
import org.h2.mvstore.CursorPos;
import org.h2.mvstore.MVMap;
import org.jspecify.annotations.Nullable;
import org.leafbench.simulator.internal.Gap;

/**
 * A gap in one of H2's real leaves, by H2's own order of keys.
 *
 * @param place the leaf as it is without the new key, and the path to it
 * @param previous the key that this writer inserted last
 * @param keyAt gives the key of a later insert, as the map will hold it
 */
record PageGap(
    CursorPos<Object, ?> place, Object key, @Nullable Object previous, IntFunction<Object> keyAt)
    implements Gap {
  @Override
  public int size() {
    return place.page.getKeyCount();
  }

  @Override
  public int head() {
    return -place.index - 1;
  }

  @Override
  public boolean holds(int index) {
    Object other = keyAt.apply(index);
    if (compare(other, key) > 0) {
      Object wall = head() < size() ? place.page.getKey(head()) : fence(true);
      return wall == null || compare(other, wall) < 0;
    }
    if (head() > 0) {
      return compare(other, place.page.getKey(head() - 1)) > 0;
    }
    Object fence = fence(false);
    return fence == null || compare(other, fence) >= 0;
  }

  /** Returns the separator above or below the leaf, or null at that end of the tree. */
  private @Nullable Object fence(boolean upper) {
    for (CursorPos<Object, ?> up = place.parent; up != null; up = up.parent) {
      int index = upper ? up.index : up.index - 1;
      if (index >= 0 && index < up.page.getKeyCount()) {
        return up.page.getKey(index);
      }
    }
    return null;
  }

  @Override
  public int direction() {
    if (previous == null) {
      return 0;
    }
    MVMap<Object, ?> map = place.page.map;
    boolean up = compare(key, previous) > 0;
    int index = up ? head() - 1 : head();
    Object neighbour;
    if (index >= 0 && index < size()) {
      neighbour = place.page.getKey(index);
    } else {
      neighbour = up ? map.lowerKey(key) : map.higherKey(key);
    }
    if (neighbour == null || compare(neighbour, previous) != 0) {
      return 0;
    }
    return up ? 1 : -1;
  }

  private int compare(Object one, Object other) {
    return place.page.map.getKeyType().compare(one, other);
  }
}
