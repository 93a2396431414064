package org.leafbench.explain.internal;

import java.util.Locale;

/** Why leaves are not full. */
enum Cause {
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
      "keys arrive in short runs at scattered places, so leaves split and are slow to fill again"),
  DEAD_ENTRIES("deleted rows still have their entries, which no vacuum or purge has removed"),
  DELETES("deletes have emptied leaves, which the engine has kept"),
  FILLFACTOR("its fillfactor keeps part of each leaf free"),
  WIDE_ROWS("its entries are so wide that only a few fit a leaf, and the rest of it stays empty"),
  UNKNOWN("of something that the evidence does not decide");

  private final String words;

  Cause(String words) {
    this.words = words;
  }

  /** Returns what follows "because". */
  String words() {
    return words;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
