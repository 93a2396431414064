package org.leafbench.engine.internal.twin;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * What a run needs of an engine's twin, whether that counts keys or bytes. It needs no database,
 * and has no state.
 */
public interface EngineTwin {
  String NO_COST = "This engine does not tell which pages it writes and reads.";

  /** Returns what the {@code policy} column shows. */
  String policy();

  /**
   * Tells whether null sorts below every value.
   *
   * @param wanted what the user asked for, which only some engines can grant
   */
  boolean nullsLow(@Nullable Boolean wanted);

  /** Refuses a design or a key that the engine would, the latter with {@link KeyRows#error}. */
  void check(TypedKeys keys);

  /** Returns the rows in this engine's order, or refuses them. */
  default TypedKeys sort(KeyRows rows) {
    TypedKeys keys = TypedKeys.sort(rows, nullsLow(rows.nullsLow()));
    check(keys);
    return keys;
  }

  TypedTree createTree(TypedKeys keys);

  /** Makes a tree that also counts its {@link TypedTree#cost}, if this twin has pages. */
  default TypedTree createTree(TypedKeys keys, Metering metering) {
    return createTree(keys);
  }

  /** Returns the size of the engine's pages. A twin that counts keys has none, and so no cost. */
  default OptionalInt pageBytes() {
    return OptionalInt.empty();
  }

  /** Says in a sentence why a twin without {@link #pageBytes} has no cost. */
  default String whyNoCost() {
    return NO_COST;
  }

  /** Says in a sentence why theory's pages read are no guide to this engine's, if they are not. */
  default Optional<String> whyNoExpectedReads() {
    return Optional.empty();
  }

  /** Refuses a cache that the engine would not allow. */
  default void checkMetering(Metering metering) {}

  /** Returns the entries that a leaf holds, if all have one size. */
  OptionalInt capacity(TypedKeys keys);

  /** Returns the rule by count that splits these keys as the engine does, if there is one. */
  Optional<SplitRule> rule(TypedKeys keys, int capacity);

  /** Says in a sentence how the engine splits keys of this design, if that is worth saying. */
  Optional<String> explanation(KeyDesign design);

  /**
   * Says in a sentence how the engine deletes, unless it does just what theory assumes: it removes
   * a key at once, and frees only empty leaves.
   */
  default Optional<String> explanationOfDeletes() {
    return Optional.empty();
  }

  /** Returns the rule by count at the capacity of these keys, if they have one. */
  default Optional<SplitRule> rule(TypedKeys keys) {
    int entries = capacity(keys).orElse(0);
    return entries < SplitRule.MIN_CAPACITY ? Optional.empty() : rule(keys, entries);
  }
}
