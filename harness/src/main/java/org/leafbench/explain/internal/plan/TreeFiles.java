package org.leafbench.explain.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.leafbench.reports.IndexColumns;

/** The files that hold some trees: one, or one for each partition. */
record TreeFiles(List<MeasuredTree> trees) {
  long bytes() {
    return sum(tree -> tree.row().get(IndexColumns.FILE_BYTES));
  }

  /** Returns what a rebuild would take off them today. */
  long gainNow() {
    return sum(tree -> tree.row().get(IndexColumns.FILE_RECLAIMABLE_BYTES));
  }

  /** Returns their room to grow, which comes back with the next inserts. */
  long spareBytes() {
    return sum(tree -> tree.facts().spareBytes());
  }

  long gainBeyondSpare() {
    return Math.max(Math.min(gainNow(), MeasuredTree.gainOf(trees)), gainNow() - spareBytes());
  }

  private long sum(ToLongFunction<MeasuredTree> figure) {
    Map<String, Long> byFile = new HashMap<>();
    trees.stream()
        .filter(tree -> tree.row().has(IndexColumns.FILE))
        .forEach(tree -> byFile.put(tree.row().get(IndexColumns.FILE), figure.applyAsLong(tree)));
    return byFile.values().stream().mapToLong(bytes -> bytes).sum();
  }
}
