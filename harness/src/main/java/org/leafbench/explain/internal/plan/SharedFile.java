package org.leafbench.explain.internal.plan;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.leafbench.explain.internal.advice.Prospect;
import org.leafbench.explain.internal.cause.Cause;
import org.leafbench.explain.internal.plan.FileForecast.Member;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Ratios;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.workloads.internal.Words;

/**
 * The indexes of a table or a database that one statement rebuilds, and that are judged together.
 */
record SharedFile(List<MeasuredTree> trees) implements Subject {
  /** A closed partition needs no room to grow, and all that it gains lasts. */
  @Override
  public long gain() {
    return closed().gainNow() + live().gainBeyondSpare();
  }

  private TreeFiles closed() {
    return new TreeFiles(trees.stream().filter(MeasuredTree::isClosedPartition).toList());
  }

  private TreeFiles live() {
    return new TreeFiles(trees.stream().filter(tree -> !tree.isClosedPartition()).toList());
  }

  private long fileBytes() {
    return new TreeFiles(trees).bytes();
  }

  private long fileGain() {
    return new TreeFiles(trees).gainNow();
  }

  private boolean repaysRebuild(double gain) {
    return gain >= Thresholds.REBUILD_PRICE * (double) fileBytes();
  }

  private boolean isPromising(Yardstick yardstick) {
    return yardstick.matters((double) gain(), trees) && repaysRebuild((double) gain());
  }

  @Override
  public List<MeasuredTree> toExplain(Yardstick yardstick) {
    List<MeasuredTree> live = live().trees();
    if (fileBytes() == 0 || live.isEmpty()) {
      return List.of();
    }
    boolean promising = isPromising(yardstick);
    List<MeasuredTree> telling = new ArrayList<>();
    double untold = promising ? Thresholds.TELLING_SHARE * (double) MeasuredTree.gainOf(live) : -1;
    for (MeasuredTree tree : live) {
      if (untold > 0 || !new OneIndex(tree).toExplain(yardstick).isEmpty()) {
        telling.add(tree);
      }
      untold -= (double) tree.gain();
    }
    // Free pages are a gain only until the file has grown into them, which its largest tree tells.
    MeasuredTree largest = Collections.max(live, Comparator.comparingLong(MeasuredTree::bytes));
    if (promising && gain() > MeasuredTree.gainOf(live) && !telling.contains(largest)) {
      telling.add(Math.min(1, telling.size()), largest);
    }
    return telling;
  }

  @Override
  public void judge(Draft draft) {
    List<Member> members =
        live().trees().stream().flatMap(tree -> member(tree, draft).stream()).toList();
    List<Member> cured = members.stream().filter(member -> member.cure().isPresent()).toList();
    boolean known = !members.isEmpty() || live().trees().isEmpty();
    Gain ofLive = new FileForecast(members).of(live());
    double ofClosed = (double) closed().gainNow();
    Gain gain = new Gain(ofLive.now() + ofClosed, ofLive.lasting() + ofClosed);
    Optional<String> obstacle = obstacle(members);
    if (obstacle.isEmpty()
        && known
        && draft.yardstick.matters(gain.lasting(), trees)
        && (!cured.isEmpty() || repaysRebuild(gain.lasting()))) {
      draft.steps.add(step(members, cured, gain));
    } else if (obstacle.isEmpty() && !known && isPromising(draft.yardstick)) {
      draft.cannotJudge(name(), gain(), trees);
    } else {
      long seeming = Math.max(fileGain(), MeasuredTree.gainOf(trees));
      if (draft.yardstick.matters((double) seeming, trees)) {
        draft.leftAlone.add(
            new Remark(
                name(), seeming, obstacle.orElseGet(() -> whyNot(members, gain, draft.yardstick))));
      }
    }
  }

  /** A cure that itself rewrites the whole file, as for a new page size, must repay that. */
  private Optional<Member> member(MeasuredTree tree, Draft draft) {
    String statement = String.valueOf(tree.row().find(IndexColumns.SQL));
    ToDoubleFunction<Prospect.Option> enough =
        cure ->
            Math.max(
                (double) draft.yardstick.least(trees),
                cure.script().statements().contains(statement)
                    ? Thresholds.LARGE_CHANGE_PRICE * (double) fileBytes()
                    : 0);
    return draft.prospect(tree).map(prospect -> Member.of(tree, prospect, enough));
  }

  private Optional<String> obstacle(List<Member> members) {
    Result first = trees.get(0).row();
    if (!first.has(IndexColumns.SQL)) {
      return Optional.of(
          requireNonNullElse(first.find(IndexColumns.CAVEAT), "No statement rebuilds it safely."));
    }
    if (fileBytes() == 0) {
      return Optional.of("It has no file of its own, so a rebuild would give no disk space back.");
    }
    return members.stream()
        .map(member -> member.prospect().obstacle())
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  private String whyNot(List<Member> members, Gain gain, Yardstick yardstick) {
    if (isPromising(yardstick)) {
      return Draft.tooLittle(gain)
          + members.stream()
              .limit(1)
              .filter(
                  worst ->
                      worst.prospect().refilled()
                          && worst.prospect().advised().isEmpty()
                          && worst.tree().looksBloated())
              .map(
                  worst ->
                      " As for %s alone: %s"
                          .formatted(worst.tree().name(), worst.prospect().whyNot()))
              .findFirst()
              .orElse(" New rows would use the rest. If none will come, add --traffic static.");
    }
    String room =
        gain() < fileGain()
            ? "All but "
                + Words.bytes(gain())
                + " of that is the file's room to grow, which would come back. "
            : "";
    return room
        + "Rewriting %s for %s of it does not pay."
            .formatted(
                Words.bytes(fileBytes()), Ratios.brief((double) gain() / (double) fileBytes()));
  }

  private String name() {
    long tables = trees.stream().map(tree -> tree.id().table()).distinct().count();
    boolean ofTable =
        tables == 1
            && String.valueOf(trees.get(0).row().find(IndexColumns.SQL)).startsWith("ALTER TABLE");
    return ofTable ? "table " + trees.get(0).id().table() : "the whole file";
  }

  private Step step(List<Member> members, List<Member> cured, Gain gain) {
    Result file = trees.get(0).row();
    String statement = file.get(IndexColumns.SQL);
    List<Prospect.Option> cures =
        cured.stream()
            .flatMap(member -> member.cure().stream())
            .sorted(Comparator.comparing(cure -> cure.script().statements().contains(statement)))
            .toList();
    boolean done = cures.stream().anyMatch(cure -> cure.script().statements().contains(statement));
    return new Step(
        cured.isEmpty()
            ? name()
            : Words.some(cured.stream().map(member -> member.tree().name()).toList(), 3),
        cured.isEmpty() ? "rewrite it" : action(cured) + ", and then rewrite " + name(),
        Math.round(gain.now()),
        Math.round(gain.lasting()),
        Draft.spareFor((double) fileBytes() - gain.now()),
        Words.sentences(
            Stream.concat(cures.stream().map(Prospect.Option::notes), Stream.of(reason(members)))),
        Words.once(
            Stream.concat(
                cures.stream().map(cure -> cure.script().sql()), Stream.of(done ? "" : statement)),
            "\n"),
        Words.sentences(
            Stream.concat(
                cures.stream().map(cure -> cure.script().notes()),
                Stream.of(done ? "" : file.get(IndexColumns.LOCKS)))),
        members.stream().map(member -> member.tree().share(member.gain())).toList());
  }

  private static String action(List<Member> cured) {
    return cured.stream()
        .map(
            member ->
                member.cure().orElseThrow().action()
                    + (cured.size() == 1 ? "" : " (" + member.tree().id().name() + ")"))
        .collect(joining(", "));
  }

  private String reason(List<Member> members) {
    long free = live().gainNow() - MeasuredTree.gainOf(live().trees());
    List<String> bloated =
        members.stream()
            .filter(
                member ->
                    member.tree().looksBloated() && member.prospect().cause() != Cause.HEALTHY)
            .map(
                member ->
                    "%s (cause: %s; traffic: %s)"
                        .formatted(
                            member.tree().name(),
                            member.prospect().cause(),
                            member.prospect().traffic()))
            .toList();
    String sources =
        Words.once(
            Stream.of(
                closed().gainNow() > 0
                    ? Words.bytes(closed().gainNow()) + " in closed partitions"
                    : "",
                Words.some(bloated, 3),
                free > 0 ? Words.bytes(free) + " that no index holds" : ""),
            ", and from ");
    return "The file takes "
        + Words.bytes(fileBytes())
        + "."
        + (sources.isEmpty() ? "" : " The gain comes from " + sources + ".");
  }
}
