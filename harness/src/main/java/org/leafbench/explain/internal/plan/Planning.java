package org.leafbench.explain.internal.plan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;

/** Chooses which of the measured indexes to explain, and makes the plan from what it is told. */
public final class Planning {
  private final List<MeasuredTree> trees;
  private final Surroundings surroundings;
  private final List<String> outsideSpace;
  private final Yardstick yardstick;
  private final List<Subject> subjects;
  private final Map<IndexId, Prospect> prospects = new LinkedHashMap<>();
  private final Map<IndexId, String> refusals = new HashMap<>();
  private final int top;

  /**
   * Takes all that was measured.
   *
   * @param named whether it is one index that the user has named. Its own pages are then all that
   *     counts, and any gain does.
   */
  public Planning(
      Map<IndexId, Result> rows,
      Surroundings surroundings,
      List<String> outsideSpace,
      PlanLimits limits,
      boolean named) {
    // A tree of one leaf is in no plan, so its schema need not lengthen the others' names.
    IndexNames names =
        new IndexNames(rows.values().stream().filter(row -> row.get(Columns.LEAVES) > 1).toList());
    this.trees =
        rows.entrySet().stream()
            .map(
                each ->
                    new MeasuredTree(
                        each.getKey(),
                        names.of(each.getValue()),
                        each.getValue(),
                        surroundings.of(each.getKey())))
            .toList();
    this.surroundings = surroundings;
    this.outsideSpace = outsideSpace;
    this.top = limits.top();
    yardstick =
        new Yardstick(
            Math.max(surroundings.databaseBytes(), MeasuredTree.bytesOf(trees)),
            surroundings.cacheBytes(),
            named && limits.leastGain() == null ? Long.valueOf(0) : limits.leastGain());
    subjects =
        (named
                ? trees.stream().<Subject>map(OneIndex::new)
                : Subject.of(trees, surroundings.rebuildsTogether()).stream())
            .sorted(Comparator.comparingLong(Subject::gain).reversed())
            .toList();
  }

  /**
   * Returns the indexes that matter. Each subject's most telling index comes before any subject's
   * second, and those that only another key could shrink come last.
   */
  public List<IndexId> toExplain() {
    List<List<MeasuredTree>> wanted =
        subjects.stream()
            .map(subject -> subject.toExplain(yardstick))
            .filter(each -> !each.isEmpty())
            .toList();
    Stream<MeasuredTree> bloated =
        IntStream.range(0, top)
            .boxed()
            .flatMap(
                turn ->
                    wanted.stream().filter(each -> each.size() > turn).map(each -> each.get(turn)));
    Stream<MeasuredTree> large =
        trees.stream()
            .filter(tree -> trees.size() == 1 || mayShrinkByKey(tree))
            .sorted(Comparator.comparingLong(MeasuredTree::bytes).reversed());
    return Stream.concat(bloated, large).map(MeasuredTree::id).distinct().limit(top).toList();
  }

  private boolean mayShrinkByKey(MeasuredTree tree) {
    return tree.mayHaveSmallerKey()
        && tree.facts().partition() == null
        && yardstick.matters(Thresholds.KEY_CHANGE_GAIN * (double) tree.bytes(), List.of(tree));
  }

  public void explained(IndexId index, Prospect prospect) {
    prospects.put(index, prospect);
  }

  /** Takes the cause, as a sentence. */
  public void failed(IndexId index, String cause) {
    refusals.put(index, cause);
  }

  public DatabasePlan plan() {
    Draft draft = new Draft(yardstick, prospects, refusals);
    subjects.forEach(subject -> subject.judge(draft));
    Stream<String> holders =
        prospects.values().stream()
            .map(Prospect::obstacle)
            .filter(text -> !text.isEmpty())
            .limit(1);
    List<Step> steps =
        draft.steps.stream()
            .sorted(Comparator.comparingLong(Step::lastingGainBytes).reversed())
            .toList();
    steps.stream()
        .skip(top)
        .forEach(step -> draft.unjudged.add(new Remark(step.subject(), step.gainBytes(), "")));
    return new DatabasePlan(
        yardstick.databaseBytes(),
        yardstick.cacheBytes(),
        trees.size(),
        surroundings.rebuildsTogether(),
        yardstick.least(),
        Stream.concat(outsideSpace.stream(), holders).toList(),
        new NeedlessIndexes(surroundings).among(trees, yardstick),
        steps.stream().limit(top).toList(),
        draft.leftAlone,
        draft.unjudged,
        redesigns());
  }

  private List<Remark> redesigns() {
    return trees.stream()
        .filter(tree -> !tree.isClosedPartition())
        .flatMap(tree -> redesign(tree).stream())
        .sorted(Comparator.comparingLong(Remark::bytes).reversed())
        .toList();
  }

  /** The first change asks least of the application. */
  private Optional<Remark> redesign(MeasuredTree tree) {
    return Stream.ofNullable(prospects.get(tree.id()))
        .flatMap(prospect -> prospect.redesigns().stream())
        .filter(change -> yardstick.matters((double) change.bytes(), List.of(tree)))
        .findFirst()
        .map(change -> new Remark(tree.name(), change.bytes(), change.sentences()));
  }
}
