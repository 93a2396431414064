package org.leafbench.scoreboard;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Cause;
import org.leafbench.scoreboard.workloads.Label;
import org.leafbench.scoreboard.workloads.Traffic;

/** The verdicts on one group of workloads, as Markdown. */
record Score(String title, List<Verdict> verdicts) {
  private static final int LONGEST_NAME = 28;

  /** A line for each bloated index, and for any other for which a cure was advised. */
  String lines() {
    StringBuilder text = new StringBuilder("## " + title + "\n\n");
    text.append(
        header(
            "Engine",
            "Workload",
            "Index",
            "Rebuilt",
            "True cause",
            "Said",
            "Traffic",
            "Said",
            "Gain lasts (left)",
            "Said",
            "Advised",
            "It ended",
            "Size error: alone, rebuilt"));
    verdicts.stream()
        .filter(each -> each.bloated() || each.cureAdvised())
        .map(Score::line)
        .forEach(text::append);
    for (Verdict each : verdicts) {
      if (!each.said().refusal().isEmpty()) {
        text.append(
            "\nRefused on %s, %s: %s\n"
                .formatted(
                    each.fate().engine(), each.fate().label().name(), each.said().refusal()));
      }
    }
    return text.toString();
  }

  private static String line(Verdict verdict) {
    Label label = verdict.fate().label();
    Explanation said = verdict.said();
    return row(
        verdict.fate().engine(),
        verdict.fate().workload(),
        shortened(label.table().equals(verdict.fate().workload()) ? label.index() : label.name()),
        Verdict.percent(verdict.rebuildChange()) + (verdict.bloated() ? "" : ", not bloated"),
        label.causes().stream().map(Cause::toString).collect(Collectors.joining(" or ")),
        marked(said.cause(), verdict.causeRight()),
        label.traffic().word(),
        marked(said.traffic().orElse("missing"), verdict.trafficRight()),
        verdict.bloated()
            ? "%s (%d%%)".formatted(word(verdict.gainLasts()), Math.round(100 * verdict.gainLeft()))
            : "-",
        marked(
            said.gainLasts().map(Score::word).orElse("missing"),
            !verdict.bloated() || verdict.gainLastsRight()),
        said.advisedCure(),
        verdict.cureAdvised()
            ? marked(
                verdict.cureChange().map(Verdict::percent).orElse("not tried"),
                !verdict.cureHarmed())
            : "-",
        verdict.estimates().stream()
            .map(each -> each.map(size -> marked(size.error(), size.close())).orElse("-"))
            .collect(Collectors.joining(", ")));
  }

  String totals() {
    List<Verdict> bloated = verdicts.stream().filter(Verdict::bloated).toList();
    List<Verdict> advised = verdicts.stream().filter(Verdict::cureAdvised).toList();
    List<Verdict> tried = advised.stream().filter(each -> each.cureChange().isPresent()).toList();
    List<Optional<Verdict.Estimate>> steady = estimates(bloated, Traffic.STEADY);
    return "## Totals: "
        + title.toLowerCase(Locale.ROOT)
        + "\n\n"
        + "%d of %d indexes are bloated: %s.\n\n"
            .formatted(bloated.size(), verdicts.size(), byEngine(bloated))
        + header("Measure", "Result", "Target")
        + atLeast("The cause is right", bloated, Verdict::causeRight, 90)
        + atMost("The cause is wrong", bloated, Verdict::causeWrong, 2)
        + atLeast("`gain_lasts` is right", bloated, Verdict::gainLastsRight, 90)
        + atMost("An advised cure ends over 5% larger", tried, Verdict::cureHarmed, 0)
        + allClose("`settled_bytes` is within 25%", steady)
        + allClose(
            "`settled_bytes` is empty where it never settles", estimates(bloated, Traffic.LEAKING))
        + allClose("A growing index's forecast is within 10%", estimates(bloated, Traffic.GROWING))
        + row("The traffic is right", share(bloated, Verdict::trafficRight), "-")
        + row(
            "Steady copies that had not settled, and are left out",
            share(steady, Optional::isEmpty),
            "-")
        + row(
            "Advised cures that were not tried",
            share(advised, each -> !tried.contains(each)),
            "-");
  }

  /** A line for each database whose plan had a step, and the totals. */
  static String plans(List<PlanVerdict> all) {
    List<PlanVerdict> acted = all.stream().filter(plan -> plan.steps() > 0).toList();
    return "## Plans\n\n"
        + header("Database", "Steps", "Promised", "Gained", "It ended")
        + acted.stream()
            .map(
                plan ->
                    row(
                        plan.trial(),
                        plan.steps(),
                        plan.promised() / 1024 + " KiB",
                        marked(plan.gained() / 1024 + " KiB", plan.keptItsPromise()),
                        marked(
                            Verdict.percent((double) plan.ended() / plan.endedAlone() - 1),
                            plan.endedSmaller())))
            .collect(Collectors.joining())
        + "\n"
        + header("Measure", "Result", "Target")
        + row("The plan was to do nothing", share(all, plan -> plan.steps() == 0), "-")
        + atLeast("The script gave its promise within 5%", acted, PlanVerdict::keptItsPromise, 100)
        + atLeast(
            "It ended smaller than the copy left alone", acted, PlanVerdict::endedSmaller, 100);
  }

  private static String byEngine(List<Verdict> verdicts) {
    return Stream.of(Engine.values())
        .map(engine -> engine + " " + count(verdicts, each -> each.fate().engine() == engine))
        .collect(Collectors.joining(", "));
  }

  private static List<Optional<Verdict.Estimate>> estimates(
      List<Verdict> verdicts, Traffic traffic) {
    return verdicts.stream()
        .filter(each -> each.fate().label().traffic() == traffic)
        .flatMap(each -> each.estimates().stream())
        .toList();
  }

  private static String allClose(String measure, List<Optional<Verdict.Estimate>> estimates) {
    return atLeast(
        measure,
        estimates.stream().flatMap(Optional::stream).toList(),
        Verdict.Estimate::close,
        100);
  }

  private static <T> String atLeast(String measure, List<T> all, Predicate<T> test, int percent) {
    boolean met = 100 * count(all, test) >= (long) percent * all.size();
    return row(
        measure,
        marked(share(all, test), met),
        percent == 100 ? "all" : "at least " + percent + "%");
  }

  private static <T> String atMost(String measure, List<T> all, Predicate<T> test, int percent) {
    boolean met = 100 * count(all, test) <= (long) percent * all.size();
    return row(
        measure, marked(share(all, test), met), percent == 0 ? "none" : "at most " + percent + "%");
  }

  private static <T> String share(List<T> all, Predicate<T> test) {
    long count = count(all, test);
    return all.isEmpty()
        ? "-"
        : "%d of %d (%d%%)".formatted(count, all.size(), Math.round(100.0 * count / all.size()));
  }

  private static <T> long count(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).count();
  }

  private static String shortened(String name) {
    return name.length() <= LONGEST_NAME
        ? name
        : "..." + name.substring(name.length() - LONGEST_NAME / 2);
  }

  private static String word(boolean truth) {
    return truth ? "yes" : "no";
  }

  /** Misses are bold. */
  private static String marked(String text, boolean right) {
    return right ? text : "**" + text + "**";
  }

  private static String header(Object... names) {
    return row(names) + "|" + " --- |".repeat(names.length) + "\n";
  }

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
