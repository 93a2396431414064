package org.leafbench.engine.h2.internal.twin;

import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.H2Text;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.ChosenRule;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.Cutter;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * The twin of an index in H2.
 *
 * @param onFile whether pages also split on their estimated memory
 * @param splitMemory the memory above which they do
 * @param chosen the rule by which the patched H2 cuts its leaves; null for H2's own cut
 */
public record H2Twin(
    boolean onFile,
    int rowBytes,
    int splitMemory,
    EntryFormat.Source source,
    @Nullable ChosenRule chosen)
    implements ByteTwin {
  public static final String POLICY = "even";

  public H2Twin(boolean onFile, int rowBytes) {
    this(onFile, rowBytes, PageFormat.SPLIT_MEMORY, EntryFormat.Source.WORKLOAD);
  }

  public H2Twin(boolean onFile, int rowBytes, int splitMemory, EntryFormat.Source source) {
    this(onFile, rowBytes, splitMemory, source, null);
  }

  public H2Twin under(@Nullable ChosenRule rule) {
    return new H2Twin(onFile, rowBytes, splitMemory, source, rule);
  }

  @Override
  public String policy() {
    return chosen == null ? POLICY : chosen.policy().toString();
  }

  /** An index can be declared either way. */
  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return wanted == null || wanted;
  }

  /** A page has no fixed size, so no key is too long for one. */
  @Override
  public void check(TypedKeys keys) {
    H2Text.check(keys);
  }

  @Override
  public TwinTree createTree(TypedKeys keys) {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public TwinTree createTree(TypedKeys keys, Metering metering) {
    return new H2TwinTree(
        keys,
        new EntryFormat(keys, rowBytes, source),
        onFile,
        splitMemory,
        chosen == null ? null : Cutter.of(chosen.rule()),
        metering);
  }

  /** A page has no fixed size, so it is taken to have the most that it can. */
  @Override
  public OptionalInt pageBytes() {
    return onFile ? OptionalInt.of(splitMemory) : OptionalInt.empty();
  }

  @Override
  public String whyNoCost() {
    return H2Metering.IN_MEMORY;
  }

  @Override
  public Optional<String> whyNoExpectedReads() {
    return Optional.of(
        "Theory has no pages read for H2, whose cache holds neither changed pages nor pages of one"
            + " size.");
  }

  @Override
  public void checkMetering(Metering metering) {
    if (onFile) {
      new H2Metering(metering).check();
    }
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    IntSummaryStatistics memory = new EntryFormat(keys, rowBytes, source).entryMemory();
    int least = onFile ? PageFormat.capacity(memory.getMax(), splitMemory) : PageFormat.MOST_KEYS;
    // A workload's results give a capacity only for entries of one size.
    boolean byCount = source != EntryFormat.Source.WORKLOAD && least == PageFormat.MOST_KEYS;
    return byCount || memory.getMin() == memory.getMax()
        ? OptionalInt.of(least)
        : OptionalInt.empty();
  }

  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return Optional.of(
        chosen != null && chosen.rule().capacity() == capacity
            ? chosen.rule()
            : new Even(capacity));
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    if (chosen != null && onFile && !EntryFormat.holdsRows(design)) {
      return Optional.of(
          "In a file, a leaf of long keys can overflow on its memory at any size. Unless it then"
              + " has "
              + (chosen.rule().capacity() + 1)
              + " keys, H2 cuts it in half, whatever the rule.");
    }
    return rowBytes == 0 || EntryFormat.holdsRows(design)
        ? Optional.empty()
        : Optional.of(
            "H2 keeps the rows apart from any index but a primary key of one ascending integer, so"
                + " --row-bytes does not change this one.");
  }

  @Override
  public boolean hasFixedPages() {
    return false;
  }
}
