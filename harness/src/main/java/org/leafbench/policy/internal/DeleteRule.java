package org.leafbench.policy.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.internal.Shares;

/**
 * What a delete does to a leaf under a rule by count. An empty leaf is always freed.
 *
 * @param mergeBelow the fill under which a leaf joins a sibling that has room for its keys
 */
public record DeleteRule(double mergeBelow) {
  public static final DeleteRule FREE = new DeleteRule(0);

  /** Reads the value of {@code --on-delete}. */
  public static List<DeleteRule> parseList(String text) {
    Map<String, Function<Choice, DeleteRule>> known =
        new TreeMap<>(Map.of("free", DeleteRule::free, "merge", DeleteRule::merge));
    return Choice.parseList(text).stream()
        .map(choice -> choice.among("--on-delete", known).apply(choice))
        .distinct()
        .toList();
  }

  private static DeleteRule free(Choice choice) {
    choice.options();
    return FREE;
  }

  private static DeleteRule merge(Choice choice) {
    return new DeleteRule(
        Shares.parse(
                "F in --on-delete merge:F", choice.argument().isEmpty() ? "0.5" : choice.argument())
            .doubleValue());
  }

  @Override
  public String toString() {
    return mergeBelow == 0
        ? "free"
        : "merge:" + BigDecimal.valueOf(mergeBelow).stripTrailingZeros().toPlainString();
  }
}
