package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.leafbench.reports.internal.saved.DatabasePlan.Step;
import org.leafbench.reports.internal.text.PlanWords.Section;

/** A plan for a terminal, and as a script. */
public final class PlanText {
  private static final String COMMENT = "-- ";

  /** How to clear up stays with the failure that the sentence before it names. */
  private static final Pattern SENTENCE_END = Pattern.compile("(?<=[a-z]\\.) (?=[A-Z])(?!Remove )");

  private PlanText() {}

  public static String table(PlanWords plan) {
    StringBuilder text = new StringBuilder(TextTable.wrap(plan.headline() + " " + plan.scope()));
    text.append(section(plan.cautions(), ""));

    for (int at = 0; at < plan.steps().size(); at++) {
      Step step = plan.steps().get(at);
      String number = (at + 1) + ". ";
      text.append('\n')
          .append(TextTable.wrap(number, " ".repeat(number.length()), PlanWords.sentences(step)))
          .append(SqlBlock.render(step.sql()));
    }
    text.append(section(locks(plan.steps()), ""));
    plan.remarks(true).forEach(section -> text.append(section(section, "")));
    return text.toString();
  }

  /** Says each sentence once, beside the numbers of the steps that it holds for. */
  private static Section locks(List<Step> steps) {
    Map<String, Set<String>> stepsBySentence = new LinkedHashMap<>();
    for (int at = 0; at < steps.size(); at++) {
      for (String sentence : SENTENCE_END.split(steps.get(at).locks(), -1)) {
        stepsBySentence
            .computeIfAbsent(sentence, unused -> new LinkedHashSet<>())
            .add(Integer.toString(at + 1));
      }
    }
    Map<Set<String>, String> paragraphs = new LinkedHashMap<>();
    stepsBySentence.forEach(
        (sentence, numbers) ->
            paragraphs.merge(numbers, sentence, (before, next) -> before + " " + next));
    return new Section(
        "Locks and risks",
        paragraphs.entrySet().stream()
            .map(
                each ->
                    steps.size() == 1
                        ? each.getValue()
                        : (each.getKey().size() == 1 ? "Step " : "Steps ")
                            + String.join(", ", each.getKey())
                            + ": "
                            + each.getValue())
            .toList());
  }

  /** Users' text cannot end a comment, since it is wrapped with no control character left in it. */
  public static String script(PlanWords plan, List<String> failures) {
    StringBuilder text = new StringBuilder(comment(plan.headline() + " " + plan.scope()));
    text.append(section(new Section("Could not be read", failures), COMMENT));
    text.append(section(plan.cautions(), COMMENT));
    for (int at = 0; at < plan.steps().size(); at++) {
      Step step = plan.steps().get(at);
      text.append('\n')
          .append(comment((at + 1) + ". " + PlanWords.sentences(step)))
          .append(comment(step.locks()))
          .append(step.sql())
          .append('\n');
    }
    plan.remarks(false).forEach(section -> text.append(section(section, COMMENT)));
    return text.toString();
  }

  private static String comment(String paragraph) {
    return TextTable.wrap(COMMENT, COMMENT, paragraph);
  }

  private static String section(Section section, String margin) {
    return section.items().isEmpty()
        ? ""
        : "\n"
            + margin
            + section.heading()
            + ":\n"
            + section.items().stream()
                .map(item -> TextTable.wrap(margin + "- ", margin + "  ", item))
                .collect(joining());
  }
}
