package org.leafbench.explain.internal.plan;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.reports.IndexColumns;

/** What one entry of a plan is about: the indexes that are cured together, or not at all. */
sealed interface Subject permits OneIndex, PartitionedIndex, SharedFile {

  /** Returns what the measurement promises, before anyone has asked whether it lasts. */
  long gain();

  /** Returns the indexes whose explanations would settle the matter, the most telling first. */
  List<MeasuredTree> toExplain(Yardstick yardstick);

  /** Adds a step, a reason to leave it alone, or nothing. */
  void judge(Draft draft);

  /**
   * Groups trees, each group with those that have most to gain first. Takes whether a survey's
   * statement rebuilds a whole table or file.
   */
  static List<Subject> of(List<MeasuredTree> trees, boolean rebuildsTogether) {
    return trees.stream()
        .sorted(
            Comparator.comparingLong(MeasuredTree::gain)
                .thenComparingLong(MeasuredTree::bytes)
                .reversed())
        .collect(groupingBy(tree -> key(tree, rebuildsTogether), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .<Subject>map(
            group -> {
              IndexFacts.Partition partition = group.get(0).facts().partition();
              if (rebuildsTogether) {
                return new SharedFile(group);
              }
              return partition == null
                  ? new OneIndex(group.get(0))
                  : new PartitionedIndex(partition.whole(), group);
            })
        .toList();
  }

  private static Object key(MeasuredTree tree, boolean rebuildsTogether) {
    IndexFacts.Partition partition = tree.facts().partition();
    if (rebuildsTogether) {
      return requireNonNullElse(
          tree.row().find(IndexColumns.SQL),
          requireNonNullElse(tree.row().find(IndexColumns.FILE), ""));
    }
    return partition == null ? tree.id() : partition.whole();
  }
}
