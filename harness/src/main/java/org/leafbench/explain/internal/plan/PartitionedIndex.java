package org.leafbench.explain.internal.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.workloads.internal.Words;

/**
 * The partitions of one index. A closed one gets no more writes, so its measured gain lasts and
 * needs no twin. A live one is judged like any index.
 */
record PartitionedIndex(IndexId whole, List<MeasuredTree> trees) implements Subject {
  /** What is done to one partition. */
  private record Piece(
      MeasuredTree tree, String action, Gain gain, long spare, String sql, String locks) {}

  @Override
  public long gain() {
    return MeasuredTree.gainOf(bloated().toList());
  }

  private Stream<MeasuredTree> bloated() {
    return trees.stream().filter(MeasuredTree::looksBloated);
  }

  @Override
  public List<MeasuredTree> toExplain(Yardstick yardstick) {
    return yardstick.matters((double) gain(), trees)
        ? bloated().sorted(Comparator.comparing(MeasuredTree::isClosedPartition)).toList()
        : List.of();
  }

  @Override
  public void judge(Draft draft) {
    if (!draft.yardstick.matters((double) gain(), trees)) {
      return;
    }
    String name = whole.brief();
    List<Piece> pieces =
        bloated()
            .sorted(
                Comparator.comparing(MeasuredTree::isClosedPartition)
                    .reversed()
                    .thenComparing(MeasuredTree::name))
            .flatMap(tree -> piece(tree, draft).stream())
            .toList();
    Optional<String> whyNot =
        bloated()
            .filter(tree -> piece(tree, draft).isEmpty())
            .flatMap(tree -> whyNot(tree, draft).stream())
            .findFirst();
    Gain gain =
        new Gain(
            pieces.stream().mapToDouble(piece -> piece.gain().now()).sum(),
            pieces.stream().mapToDouble(piece -> piece.gain().lasting()).sum());
    if (draft.yardstick.matters(gain.lasting(), trees)) {
      draft.steps.add(step(name, pieces, gain, whyNot.orElse("")));
    } else if (pieces.isEmpty() && whyNot.isEmpty()) {
      draft.cannotJudge(name, gain(), trees);
    } else {
      draft.leftAlone.add(new Remark(name, gain(), whyNot.orElse(Draft.tooLittle(gain))));
    }
  }

  private static Optional<Piece> piece(MeasuredTree tree, Draft draft) {
    Optional<Prospect> prospect = draft.prospect(tree);
    if (prospect.isEmpty() && tree.isClosedPartition() && tree.row().has(IndexColumns.SQL)) {
      return Optional.of(
          new Piece(
              tree,
              "rebuild it",
              new Gain((double) tree.gain(), (double) tree.gain()),
              Draft.spareFor((double) (tree.bytes() - tree.gain())),
              tree.row().get(IndexColumns.SQL),
              tree.row().get(IndexColumns.LOCKS)));
    }
    return prospect
        .flatMap(Prospect::advised)
        .map(
            cure ->
                new Piece(
                    tree,
                    cure.action(),
                    Gain.of(cure),
                    Draft.spareFor(cure),
                    cure.script().sql(),
                    cure.script().notes()));
  }

  private static Optional<String> whyNot(MeasuredTree tree, Draft draft) {
    return draft
        .prospect(tree)
        .map(
            prospect ->
                "Leave the %s partition %s alone. %s"
                    .formatted(
                        tree.isClosedPartition() ? "closed" : "live",
                        tree.id().table(),
                        prospect.whyNot()));
  }

  private Step step(String name, List<Piece> pieces, Gain gain, String leftAlone) {
    long closed = trees.stream().filter(MeasuredTree::isClosedPartition).count();
    return new Step(
        name,
        Words.once(Stream.of(action(pieces, true), action(pieces, false)), "; "),
        Math.round(gain.now()),
        Math.round(gain.lasting()),
        pieces.stream().mapToLong(Piece::spare).max().orElse(0),
        Words.sentences(
            Stream.of(
                "It takes %s in %d closed partitions, which get no more writes, and %d live."
                    .formatted(
                        Words.bytes(MeasuredTree.bytesOf(trees)), closed, trees.size() - closed),
                leftAlone)),
        Words.once(pieces.stream().map(Piece::sql), "\n"),
        Words.sentences(pieces.stream().map(Piece::locks)),
        pieces.stream().map(piece -> piece.tree().share(piece.gain())).toList());
  }

  private static String action(List<Piece> pieces, boolean closed) {
    List<Piece> some =
        pieces.stream().filter(piece -> piece.tree().isClosedPartition() == closed).toList();
    return some.isEmpty()
        ? ""
        : "%s in %d %s partition%s"
            .formatted(
                Words.once(some.stream().map(Piece::action), ", or "),
                some.size(),
                closed ? "closed" : "live",
                some.size() == 1 ? "" : "s");
  }
}
