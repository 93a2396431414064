package org.leafbench.explain.internal.plan;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.workloads.internal.Words;

/**
 * Finds the indexes that may not be needed at all. No counter and no catalog can prove that, so
 * they are pointed out and never dropped.
 */
final class NeedlessIndexes {
  private static final int MOST_NAMED = 5;

  private final Map<List<String>, List<IndexId>> byTable;
  private final Surroundings surroundings;

  /** An index, with all its partitions. */
  private record Whole(String name, List<MeasuredTree> parts) {
    @Override
    public String toString() {
      return name + " (" + Words.bytes(MeasuredTree.bytesOf(parts)) + ")";
    }
  }

  NeedlessIndexes(Surroundings surroundings) {
    this.surroundings = surroundings;
    byTable = surroundings.indexes().keySet().stream().collect(groupingBy(NeedlessIndexes::table));
  }

  private static List<String> table(IndexId index) {
    return List.of(index.schema(), index.table());
  }

  /**
   * Returns a paragraph on the covered indexes and one on the unscanned, if any is large enough.
   */
  List<String> among(List<MeasuredTree> trees, Yardstick yardstick) {
    List<String> covered = new ArrayList<>();
    List<Whole> unscanned = new ArrayList<>();
    Set<IndexId> covers = new HashSet<>();
    for (Whole index : wholes(trees)) {
      if (!yardstick.matters((double) MeasuredTree.bytesOf(index.parts()), List.of())) {
        continue;
      }
      Optional<IndexId> cover = cover(index.parts().get(0).id());
      if (cover.isPresent()) {
        covered.add(index + " is covered by " + whole(cover.get()).name());
        covers.add(whole(cover.get()));
      } else if (index.parts().stream().allMatch(NeedlessIndexes::isUnscanned)) {
        unscanned.add(index);
      }
    }
    // Whoever drops a covered index needs its cover, scanned or not.
    unscanned.removeIf(index -> covers.contains(whole(index.parts().get(0).id())));
    List<String> paragraphs = new ArrayList<>();
    if (!covered.isEmpty()) {
      paragraphs.add(
          Words.some(covered, "; ", MOST_NAMED)
              + ". An index that begins with the same columns serves the same searches, so ask"
              + " whether both are needed.");
    }
    if (!unscanned.isEmpty()) {
      paragraphs.add(
          "Nothing has scanned %s %s. A rare job or a replica may still need %s."
              .formatted(
                  Words.some(unscanned.stream().map(Whole::toString).toList(), MOST_NAMED),
                  span(unscanned),
                  unscanned.size() == 1 ? "it" : "them"));
    }
    return paragraphs;
  }

  private List<Whole> wholes(List<MeasuredTree> trees) {
    return trees.stream()
        .filter(tree -> !tree.facts().holdsRows() && tree.facts().role() == IndexFacts.Role.PLAIN)
        .collect(groupingBy(tree -> whole(tree.id()), LinkedHashMap::new, toList()))
        .entrySet()
        .stream()
        .map(
            each -> {
              MeasuredTree first = each.getValue().get(0);
              IndexId id = each.getKey();
              return new Whole(id.equals(first.id()) ? first.name() : id.brief(), each.getValue());
            })
        .sorted(Comparator.comparingLong(index -> -MeasuredTree.bytesOf(index.parts())))
        .toList();
  }

  private IndexId whole(IndexId index) {
    IndexFacts.Partition partition = surroundings.of(index).partition();
    return partition == null ? index : partition.whole();
  }

  /** Of two indexes that cover each other, the one whose name comes first is kept. */
  private Optional<IndexId> cover(IndexId index) {
    IndexFacts facts = surroundings.of(index);
    return byTable.getOrDefault(table(index), List.of()).stream()
        .filter(
            other -> !whole(other).equals(whole(index)) && covers(surroundings.of(other), facts))
        .filter(
            other ->
                surroundings.of(other).role() != IndexFacts.Role.PLAIN
                    || !covers(facts, surroundings.of(other))
                    || other.name().compareTo(index.name()) < 0)
        .min(Comparator.comparing(IndexId::name));
  }

  private static boolean covers(IndexFacts wide, IndexFacts narrow) {
    int parts = narrow.key().size();
    return parts > 0
        && wide.key().size() >= parts
        && wide.key().subList(0, parts).equals(narrow.key())
        && wide.condition().equals(narrow.condition())
        && narrow.included().stream()
            .allMatch(
                column -> wide.columns().contains(column) || wide.included().contains(column));
  }

  private static boolean isUnscanned(MeasuredTree tree) {
    return tree.facts().usage() != null && !tree.isScanned();
  }

  private static String span(List<Whole> indexes) {
    return indexes.stream()
        .flatMap(index -> index.parts().stream())
        .flatMap(
            tree -> Optional.ofNullable(tree.facts().usage()).map(IndexFacts.Usage::span).stream())
        .min(Comparator.naturalOrder())
        .map(time -> "while the counters have run, which is " + Words.time(time))
        .orElse("while the counters have run, and how long that is is not known");
  }
}
