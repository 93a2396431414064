package org.leafbench.explain.internal.cause;

import java.util.Locale;

/** Why leaves are not full. */
public enum Cause {
  HEALTHY("nothing is wrong"),
  RANDOM_INSERTS("keys arrive at random places, so every leaf splits in half and fills again"),
  DESCENDING(
      "keys arrive in descending order, so each split leaves behind a leaf that gets no more"),
  INNER_APPENDS(
      "keys ascend at places inside the index, not at its end, so each split leaves behind a leaf"
          + " that gets no more"),
  CLIFF(
      "keys arrive in runs of a length at which each run splits a leaf and leaves both halves half"
          + " full"),
  SHORT_RUNS(
      "keys arrive in short runs at many places (a batch, or one small tenant's rows), so leaves"
          + " split and are slow to fill again"),
  LATE_APPENDS(
      "keys ascend, but a little out of order, so the last leaf splits in half and the lower half"
          + " gets no more"),
  DEAD_ENTRIES("it holds dead entries, which no vacuum or purge has removed"),
  DELETES("entries have been deleted, and the engine has kept their room"),
  UPDATES("updates have replaced entries, and the engine has kept the room of the old ones"),
  NOT_DEDUPLICATED("equal keys each have an entry of their own, where they could share one"),
  FILLFACTOR("its fillfactor keeps part of each leaf free"),
  WIDE_ROWS("its entries are so wide that only a few fit a leaf, and the rest of it stays empty"),
  UNKNOWN("the evidence does not say why");

  private final String words;

  Cause(String words) {
    this.words = words;
  }

  /** Returns a clause, which follows "because" if the cause is known. */
  public String words() {
    return words;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
