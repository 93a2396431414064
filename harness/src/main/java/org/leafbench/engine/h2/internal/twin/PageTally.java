package org.leafbench.engine.h2.internal.twin;

import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.PageFormat;

/**
 * Adds up the pages of a grown tree, real or simulated, at the size that H2 writes them. A page's
 * header depends on when it was written, so all are taken to be in one chunk of a small database.
 */
public final class PageTally {
  private static final int MAP_ID = 1;

  private final Survey survey;
  private final int splitMemory;
  private int pages;
  private long entries;
  private long bytes;

  public PageTally(String method) {
    this(method, PageFormat.SPLIT_MEMORY);
  }

  public PageTally(String method, int splitMemory) {
    this.splitMemory = splitMemory;
    survey = Survey.listing(method);
  }

  /** Adds the next leaf in key order. A store without a file counts no memory. */
  public void addLeaf(int keys, int memory) {
    survey.addNext(keys, PageFormat.fill(keys, memory, splitMemory), 0);
    entries += keys;
    addPage(keys);
  }

  /** Adds a page's header. */
  public void addPage(int keys) {
    bytes += PageFormat.header(pages++, MAP_ID, keys);
  }

  /** Adds an inner page's reference to a child with this many entries below it. */
  public void addChild(long entriesBelow) {
    bytes += PageFormat.childReference(entriesBelow);
  }

  /** Returns the survey, given the bytes of the keys and values in all the pages. */
  public Survey finish(long payload) {
    survey.holds(entries, 0L);
    survey.takes(bytes + payload, null);
    return survey;
  }
}
