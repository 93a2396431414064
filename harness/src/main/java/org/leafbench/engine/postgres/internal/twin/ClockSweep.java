package org.leafbench.engine.postgres.internal.twin;

import java.util.Arrays;
import org.leafbench.simulator.internal.cost.PageCache;

/**
 * PostgreSQL's rule of eviction ({@code localbuf.c}, {@code freelist.c}). Each use of a page adds 1
 * to its count, up to 5. A hand goes round the frames and takes 1 off each, until it finds a 0.
 */
final class ClockSweep implements PageCache {
  private static final int MOST_USES = 5;

  private final int frames;
  private int[] pageByFrame = new int[0];

  /** By page: its count plus one, or 0 if it is not in the cache. */
  private byte[] uses = new byte[256];

  private int filled;
  private int hand;

  ClockSweep(int frames) {
    this.frames = frames;
  }

  @Override
  public boolean touch(int page) {
    int count = page < uses.length ? uses[page] : 0;
    if (count == 0) {
      bringIn(page);
      return false;
    }
    uses[page] = (byte) Math.min(count + 1, MOST_USES + 1);
    return true;
  }

  private void bringIn(int page) {
    if (page >= uses.length) {
      uses = Arrays.copyOf(uses, 2 * page);
    }
    int frame = freeFrame();
    pageByFrame[frame] = page;
    uses[page] = 2;
  }

  /** The server leaves an unlinked page in its frame, until the hand takes it. */
  @Override
  public void drop(int page) {
    throw new UnsupportedOperationException("PostgreSQL drops no single page from its cache");
  }

  private int freeFrame() {
    if (filled < frames) {
      if (filled == pageByFrame.length) {
        pageByFrame = Arrays.copyOf(pageByFrame, (int) Math.min(frames, 2L * filled + 64));
      }
      return filled++;
    }
    while (true) {
      int frame = hand;
      hand = frame + 1 == frames ? 0 : frame + 1;
      if (--uses[pageByFrame[frame]] == 0) {
        return frame;
      }
    }
  }
}
