package org.leafbench.engine.h2.internal.patch;

import java.sql.SQLException;
import java.util.function.IntFunction;
import org.h2.mvstore.CursorPos;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.type.DataType;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.scratch.ThreadWaits;
import org.leafbench.policy.LocalRule;
import org.leafbench.simulator.internal.Cutter;
import org.leafbench.workloads.Keys;

/**
 * Cuts the leaves of one map by a rule, for one thread of the patched H2. Inner pages, other maps,
 * and leaves that overflow at another size than the rule's keep H2's own cut.
 */
final class RuledWriter implements SplitHooks.Listener {
  private final MVMap<?, ?> map;
  private final Cutter cutter;
  private IntFunction<Object> keyAt = index -> index;
  private @Nullable Object previous;
  private int next;
  private int end;
  private @Nullable Attempt attempt;

  private record Attempt(Object operation, Object key, Cutter.@Nullable Cut cut) {}

  RuledWriter(MVMap<?, ?> map, LocalRule rule) {
    this.map = map;
    this.cutter = Cutter.of(rule);
  }

  /** Listens while H2 inserts the rows from {@code from} up to {@code to}, whose keys are given. */
  void during(Keys order, int from, int to, IntFunction<Object> keys, ThreadWaits.Work inserts)
      throws SQLException {
    keyAt = keys;
    next = from;
    end = to;
    cutter.expect(order, to);
    SplitHooks.listen(this);
    try {
      inserts.run();
    } finally {
      SplitHooks.stopListening();
      attempt = null;
    }
  }

  /**
   * A commit or a rollback finds its keys there already, so a key that is not is being inserted.
   */
  @Override
  public void attempt(Object operation, CursorPos<Object, ?> place, Object key) {
    if (isOurs(place.page)) {
      attempt =
          place.index < 0 && next < end
              ? new Attempt(
                  operation, key, cutter.attempt(next, new PageGap(place, key, previous, keyAt)))
              : null;
    }
  }

  @Override
  public int cut(int half, Page<Object, ?> page) {
    Cutter.Cut cut = cutOf(page);
    return cut == null ? half : cut.left();
  }

  /**
   * A later key of the batch is taken only if it parts the two leaves. With several writers it may
   * not: another may have come into the gap, or taken the row number that ends an index's key.
   */
  @Override
  public Object separator(Page<Object, ?> page, int at) {
    Cutter.Cut cut = cutOf(page);
    Object first = page.getKey(at);
    if (cut == null || cut.separator() == Cutter.Cut.FIRST_KEY) {
      return first;
    }
    Object later = keyAt.apply(cut.separator());
    DataType<Object> order = page.map.getKeyType();
    return order.compare(page.getKey(at - 1), later) < 0 && order.compare(later, first) <= 0
        ? later
        : first;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Operations on other maps can come between two attempts.
  public void done(Object operation) {
    if (attempt != null && attempt.operation() == operation) {
      previous = attempt.key();
      attempt = null;
      next++;
      cutter.inserted();
    }
  }

  private Cutter.@Nullable Cut cutOf(Page<Object, ?> page) {
    return attempt != null && page.isLeaf() && isOurs(page) ? attempt.cut() : null;
  }

  /** A map's {@code equals} is its identity. */
  private boolean isOurs(Page<Object, ?> page) {
    return map.equals(page.map);
  }
}
