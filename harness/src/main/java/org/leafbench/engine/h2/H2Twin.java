package org.leafbench.engine.h2;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.internal.ByteTwin;
import org.leafbench.engine.internal.TwinTree;
import org.leafbench.policy.Even;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * The twin of an index in H2.
 *
 * @param onFile whether pages also split on their estimated memory
 */
record H2Twin(boolean onFile, int rowBytes) implements ByteTwin {
  static final String POLICY = "even";

  @Override
  public String policy() {
    return POLICY;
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
    return new H2TwinTree(keys, new EntryFormat(keys, rowBytes), onFile);
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    EntryFormat format = new EntryFormat(keys, rowBytes);
    return format.commonKeyMemory().stream()
        .map(
            key ->
                onFile ? H2PageFormat.capacity(key, format.valueMemory()) : H2PageFormat.MOST_KEYS)
        .findAny();
  }

  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return Optional.of(new Even(capacity));
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    return rowBytes == 0 || EntryFormat.holdsRows(design)
        ? Optional.empty()
        : Optional.of(
            "H2 keeps the rows apart from any index but a primary key of one ascending integer, so"
                + " --row-bytes does not change this one.");
  }
}
