package org.leafbench.simulator.internal.cost;

/** An engine's rule for which pages stay in memory. Pages are small numbers, from 0 up. */
public interface PageCache {
  /** The cache of a run that counts no reads: it holds every page. */
  PageCache ENDLESS =
      new PageCache() {
        @Override
        public boolean touch(int page) {
          return true;
        }

        @Override
        public void drop(int page) {}
      };

  /** Uses a page, brings it in if need be, and tells whether it was there already. */
  boolean touch(int page);

  /** Takes in a page that was just made. */
  default void admit(int page) {
    touch(page);
  }

  /** Forgets a page, if it is there. */
  void drop(int page);
}
