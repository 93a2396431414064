package org.leafbench.engine.internal.live;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/**
 * Says which queries a change of key affects. An index serves the {@code ORDER BY} of its entries,
 * read forwards or backwards. Most engines end each entry in the rowid or the primary key, so that
 * even an index of one column has a second one to sort by.
 *
 * @param entry the key's columns, and then any that the engine adds and that a query can sort by
 */
public record Orderings(List<Sorted> entry) {
  /** A column or an expression, as a query would write it, and its direction. */
  public record Sorted(String name, boolean descending) {
    public Sorted reversed() {
      return new Sorted(name, !descending);
    }

    @Override
    public String toString() {
      return name + (descending ? " DESC" : "");
    }
  }

  public Orderings {
    entry = List.copyOf(entry);
  }

  public static Orderings of(List<Sorted> key, List<Sorted> added) {
    List<Sorted> entry = new ArrayList<>(key);
    entry.addAll(added);
    return new Orderings(entry);
  }

  /** Returns the entry with this column in its other direction. */
  public Orderings reverse(int part) {
    List<Sorted> changed = new ArrayList<>(entry);
    changed.set(part, entry.get(part).reversed());
    return new Orderings(changed);
  }

  /** Returns the entry with this column first. */
  public Orderings lead(int part) {
    List<Sorted> changed = new ArrayList<>(entry);
    changed.add(0, changed.remove(part));
    return new Orderings(changed);
  }

  /** Says in a sentence what {@link #reverse} does to queries. */
  public String afterReversing(int part) {
    if (entry.size() == 1) {
      return "It serves the same queries, since an index can be read backwards.";
    }
    int length = Math.max(2, part + 1);
    return "It serves the same searches, but %s will need a sort, and %s no longer will."
        .formatted(orderBy(length), reverse(part).orderBy(length));
  }

  /** Says in a sentence what {@link #lead} does to queries. */
  public String afterLeading(int part) {
    return "The index would serve a search or a sort by %s, and no longer one by %s alone."
        .formatted(entry.get(part).name(), entry.get(0).name());
  }

  private String orderBy(int columns) {
    return entry.stream()
        .limit(columns)
        .map(Sorted::toString)
        .collect(joining(", ", "ORDER BY ", ""));
  }

  /** Says which queries an index stops serving once it leaves out this column's nulls. */
  public static String withoutNulls(String column) {
    return ("It no longer serves a query that can return rows in which %1$s is null: one that asks"
            + " for %1$s IS NULL, or that has no condition on it, even if it sorts by it.")
        .formatted(column);
  }
}
