package org.leafbench.workloads.internal.key;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Says that the ranks of some rows came from sorting their values, so that they need no second sort
 * for an index that orders them alike.
 *
 * @param columns those that were sorted; {@code nullable} only if they hold a null
 * @param repeats the ranks whose key equals that of the rank before
 */
public record KnownOrder(List<RowSorter.Column> columns, boolean nullsLow, BitSet repeats) {
  /** Another type, direction or place for nulls may give another order. */
  boolean holdsFor(KeyRows rows, boolean wantsNullsLow) {
    return rows.design().size() == columns.size()
        && IntStream.range(0, columns.size())
            .allMatch(
                part -> {
                  RowSorter.Column sorted = columns.get(part);
                  return sorted.values().equals(rows.columns().get(part).order())
                      && sorted.descending() == rows.design().part(part).descending()
                      && (!sorted.nullable() || nullsLow == wantsNullsLow);
                });
  }
}
