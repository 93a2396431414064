package org.leafbench.simulator;

/** Carries out one kind of split rule on real keys. */
interface Inserter {
  /** Inserts the key at {@code index}. Keys come in order, each once. */
  void insert(int index);
}
