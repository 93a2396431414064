package org.leafbench.reports.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.saved.DatabasePlan.Remark;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.workloads.internal.Words;

/** A plan in sentences, which the terminal, the script and the page all use. */
public final class PlanWords {
  private static final int MOST_REMARKS = 5;

  private final DatabasePlan plan;
  private final boolean whole;

  /** Some paragraphs under a heading. */
  public record Section(String heading, List<String> items) {}

  /** Takes whether every index could be read. */
  public PlanWords(DatabasePlan plan, boolean whole) {
    this.plan = plan;
    this.whole = whole;
  }

  public List<Step> steps() {
    return plan.steps();
  }

  public String headline() {
    int steps = plan.steps().size();
    if (steps == 0 && !plan.obstacles().isEmpty()) {
      return "No rebuild would help here, but something else needs a look.";
    }
    if (steps == 0) {
      return whole && plan.unjudged().isEmpty()
          ? "Nothing here is worth doing."
          : "Nothing that could be judged is worth doing.";
    }
    return (steps == 1 ? "One thing is" : steps + " things are")
        + " worth doing, for a lasting gain of about "
        + Words.bytes(plan.lastingGainBytes())
        + ".";
  }

  /** Says what was looked at, and what counts as a gain. */
  public String scope() {
    return Words.sentences(
        Stream.of(
            "%s measured, in a database of %s."
                .formatted(
                    plan.indexes() == 1
                        ? "One index was"
                        : Words.whole(plan.indexes()) + " indexes were",
                    Words.bytes(plan.databaseBytes())),
            whole ? "" : "Some could not be read, so the plan may lack something.",
            plan.coversTables() ? "" : "Tables' own pages are not judged.",
            "A gain counts %sif it lasts: after 50%% more rows, or once the size has settled."
                .formatted(
                    plan.leastGainBytes() == 0
                        ? ""
                        : "from " + Words.bytes(plan.leastGainBytes()) + ", and only "),
            !plan.steps().isEmpty() && plan.databaseBytes() <= plan.cacheBytes()
                ? "The database fits its cache, so the gain is only disk space."
                : ""));
  }

  public Section cautions() {
    return new Section(
        plan.steps().isEmpty() ? "Worth a look" : "Before you rebuild anything",
        Stream.concat(plan.obstacles().stream(), plan.cautions().stream()).toList());
  }

  public static String sentences(Step step) {
    String now =
        step.gainBytes() > 0 ? "gives back " + Words.bytes(step.gainBytes()) : "gives back nothing";
    String lasting = Words.bytes(step.lastingGainBytes());
    String later =
        Words.bytes(Math.max(0, step.gainBytes())).equals(lasting)
            ? ", which lasts"
            : step.lastingGainBytes() < step.gainBytes()
                ? ", of which " + lasting + " lasts"
                : " now, and " + lasting + " in time";
    return "%s: %s. That %s%s%s. %s"
        .formatted(
            step.subject(),
            step.action(),
            now,
            later,
            step.spareBytes() == 0
                ? ""
                : ", and needs up to " + Words.bytes(step.spareBytes()) + " of spare disk",
            step.reason());
  }

  /** Returns what follows the steps. Takes whether long lists are cut to fit a screen. */
  public List<Section> remarks(boolean brief) {
    return Stream.of(
            section(
                "Looks bloated, but leave it alone", plan.leftAlone(), brief, PlanWords::seeming),
            section(
                "Looks bloated, but was not explained",
                plan.unjudged(),
                brief,
                remark ->
                    seeming(remark)
                        + (remark.text().isEmpty()
                            ? "To learn whether that lasts, raise --top or name it with --index."
                            : "")),
            section(
                "If the application can change",
                plan.redesigns(),
                brief,
                remark -> remark.subject() + ": " + remark.text()))
        .filter(section -> !section.items().isEmpty())
        .toList();
  }

  private static String seeming(Remark remark) {
    return "%s, with %s to gain today. %s"
        .formatted(remark.subject(), Words.bytes(remark.bytes()), remark.text());
  }

  private static Section section(
      String heading, List<Remark> remarks, boolean brief, Function<Remark, String> words) {
    int shown = brief && remarks.size() > MOST_REMARKS + 1 ? MOST_REMARKS : remarks.size();
    List<String> items = new ArrayList<>(remarks.subList(0, shown).stream().map(words).toList());
    if (shown < remarks.size()) {
      items.add(
          "%d more, with %s in all. --out DIR saves a page that lists them."
              .formatted(
                  remarks.size() - shown,
                  Words.bytes(remarks.stream().skip(shown).mapToLong(Remark::bytes).sum())));
    }
    return new Section(heading, items);
  }
}
