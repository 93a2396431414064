package org.leafbench.engine.internal;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.SplitRule;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;

/** An engine's pages and splits, counted in bytes. It needs no database, and has no state. */
public interface ByteTwin {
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

  TwinTree createTree(TypedKeys keys);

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

  /**
   * Returns the twins of the same index under each setting that its owner could try, by a name such
   * as {@code fillfactor:70}.
   */
  default Map<String, ByteTwin> tunings() {
    return Map.of();
  }

  /** Returns the twin of the same index with none of those settings changed from its default. */
  default ByteTwin untuned() {
    return this;
  }

  /** Tells whether a page takes the same space however little it holds. */
  default boolean hasFixedPages() {
    return true;
  }
}
