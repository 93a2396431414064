package org.leafbench.simulator.internal;

/**
 * The leaves that deletes have taken out of a tree.
 *
 * @param merges those whose keys went to a sibling
 * @param freed those that were empty
 */
public record Removals(long merges, long freed) {
  public static final Removals NONE = new Removals(0, 0);
}
