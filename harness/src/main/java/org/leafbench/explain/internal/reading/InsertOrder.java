package org.leafbench.explain.internal.reading;

import org.leafbench.engine.internal.live.OrderSource;

/**
 * One order in which the entries may have come.
 *
 * @param words such as "the rows' physical order"
 * @param trusted whether it is known to be that order, and not only tried as one
 */
public record InsertOrder(OrderSource.Kind kind, String words, boolean trusted) {
  public static InsertOrder of(OrderSource source) {
    return new InsertOrder(source.kind(), source.words(), source.trusted());
  }

  /** Returns it as an order that today's leaves, or its own regularity, have borne out. */
  public InsertOrder confirmed() {
    return new InsertOrder(kind, words, true);
  }
}
