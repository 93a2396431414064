package org.leafbench.run.internal.plan;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.leafbench.policy.Deferred;
import org.leafbench.policy.DeferredUneven;
import org.leafbench.policy.Even;
import org.leafbench.policy.Fraction;
import org.leafbench.policy.Oblivious;
import org.leafbench.policy.Optimal;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.policy.SplitRule;
import org.leafbench.policy.ThreeSize;
import org.leafbench.policy.TwoSize;
import org.leafbench.policy.internal.TwinRules;
import org.leafbench.theory.PaperRow;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;

/** The built-in split rules, one line each. */
final class Policies {
  /** Makes the rule of one cell, as {@link Policy#rule} does. */
  interface Maker {
    SplitRule rule(Choice choice, int capacity, RunLengths batch);
  }

  private Policies() {}

  static Map<String, Maker> builtIn() {
    Map<String, Maker> all = new LinkedHashMap<>();
    all.put("even", plain((capacity, batch) -> new Even(capacity)));
    all.put("deferred", plain((capacity, batch) -> new Deferred(capacity)));
    all.put("fraction", (choice, capacity, batch) -> new Fraction(capacity, share(choice, false)));
    all.put(
        "deferred-uneven",
        (choice, capacity, batch) -> new DeferredUneven(capacity, share(choice, true), batch));
    all.put("two-size", oneLength(TwoSize::new));
    all.put("three-size", oneLength(ThreeSize::new));
    all.put(
        "guaranteed",
        oneLength((capacity, batch) -> PaperRow.best(capacity, batch).rule(capacity, batch)));
    all.put("optimal", plain(Optimal::new));
    all.put(
        "oblivious",
        (choice, capacity, batch) -> new Oblivious(capacity, Oblivious.Limits.of(choice)));
    TwinRules.ALL.forEach(twin -> all.put(twin.name(), twin::rule));
    return all;
  }

  private static Maker plain(BiFunction<Integer, RunLengths, SplitRule> maker) {
    return (choice, capacity, batch) -> {
      choice.options();
      return maker.apply(capacity, batch);
    };
  }

  private static Maker oneLength(BiFunction<Integer, Integer, SplitRule> maker) {
    return (choice, capacity, batch) -> {
      choice.options();
      int length =
          batch
              .fixedLength()
              .orElseThrow(
                  () ->
                      new OutOfRangeException(choice + " needs batches that all have one length."));
      return maker.apply(capacity, length);
    };
  }

  private static BigDecimal share(Choice choice, boolean oneAllowed) {
    if (choice.argument().matches("\\d{0,3}\\.?\\d{1,20}")) {
      BigDecimal share = new BigDecimal(choice.argument());
      if (share.signum() > 0 && share.compareTo(BigDecimal.ONE) < (oneAllowed ? 1 : 0)) {
        return share;
      }
    }
    throw new BadInputException(
        "--policy "
            + choice
            + " needs a number above 0 and "
            + (oneAllowed ? "at most 1" : "below 1")
            + ", as in "
            + choice.name()
            + ":0.75.");
  }
}
