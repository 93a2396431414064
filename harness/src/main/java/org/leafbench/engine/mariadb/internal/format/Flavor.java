package org.leafbench.engine.mariadb.internal.format;

/** Whose InnoDB it is. The two lay out and merge their pages a little differently. */
public enum Flavor {
  MARIADB,
  MYSQL;

  /** Tells whether deleting the last record of a page's heap gives its room back at once. */
  public boolean shrinksHeap() {
    return this == MARIADB;
  }

  /** Tells whether an inner page may merge when the node pointer that it loses is its first. */
  public boolean mergesAfterFirstPointer() {
    return this == MYSQL;
  }
}
