package org.leafbench.explain.internal.cures;

import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Writes;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Something to try on an index.
 *
 * @param change its name, its words, and what it does to the keys
 * @param twin the index under the cure's settings
 * @param script with no statements where there is nothing to run, or the application must change
 * @param vacuumEvery the entries that will die between two vacuums; 0 if that stays as it is
 */
public record Cure(
    Kind kind, KeyChange change, ByteTwin twin, Script script, long vacuumEvery, KeyReach reach) {
  /** How much trouble a cure is. All but the first two include a rebuild. */
  public enum Kind {
    NONE(0),
    VACUUM(Thresholds.VACUUM_PRICE),
    REBUILD(Thresholds.REBUILD_PRICE),
    /** The index's settings go back to their defaults. */
    RESET(Thresholds.SMALL_CHANGE_PRICE),
    DIRECTION(Thresholds.SMALL_CHANGE_PRICE),
    /** The index gets a setting that must be remembered. */
    TUNING(Thresholds.LARGE_CHANGE_PRICE),
    /** The table is vacuumed sooner. */
    AUTOVACUUM(Thresholds.LARGE_CHANGE_PRICE),
    /** The same where the rate of the writes is unknown, so that autovacuum may not keep up. */
    UNTIMED_AUTOVACUUM(Thresholds.LARGE_CHANGE_PRICE),
    /** The table's pages keep room, so that updates need no new entries. */
    ROOM_FOR_UPDATES(Thresholds.LARGE_CHANGE_PRICE),
    /** The index leaves out the rows in which a column is null. */
    PARTIAL(Thresholds.LARGE_CHANGE_PRICE),
    /** The application keeps its values, but passes them as bytes and not as hexadecimal text. */
    RESPELLING(Thresholds.LARGE_CHANGE_PRICE),
    /** Changes the application, or which searches the index serves. */
    REDESIGN(Thresholds.LARGE_CHANGE_PRICE);

    /** The share of the space that it must save to be worth more than doing nothing. */
    final double price;

    Kind(double price) {
      this.price = price;
    }

    /** Tells whether it rests on something that only the application's owners know. */
    boolean isOnlyMentioned() {
      return this == REDESIGN || this == RESPELLING || this == UNTIMED_AUTOVACUUM;
    }
  }

  Cure(Kind kind, KeyChange change, ByteTwin twin, Script script) {
    this(kind, change, twin, script, 0, KeyReach.NONE);
  }

  /** Says what the index's queries or the application would notice, or nothing. */
  public String sideEffect() {
    return script.queries().isEmpty() ? change.cost() : script.queries();
  }

  /** Tells whether it starts from today's leaves, and not from a new build. */
  public boolean isInPlace() {
    return kind == Kind.NONE || kind == Kind.VACUUM;
  }

  /**
   * Tells whether a sketch will not do. The others are measured against these, and a sketch may
   * miss the rows that a partial index keeps.
   */
  boolean needsAllKeys() {
    return isInPlace() || kind == Kind.REBUILD || kind == Kind.PARTIAL;
  }

  boolean changesKeys() {
    return kind == Kind.DIRECTION
        || kind == Kind.REDESIGN
        || kind == Kind.RESPELLING
        || kind == Kind.PARTIAL;
  }

  TypedKeys keysOf(Sample sample) {
    return TypedKeys.sort(change.apply(sample.rows().plain()), sample.keys().nullsLow());
  }

  /** Takes the share of today's entries that the index keeps. */
  Flow flowAfter(Flow flow, double kept) {
    return (vacuumEvery > 0 ? flow.vacuumedEvery(vacuumEvery) : flow).scaled(kept);
  }

  Writes.Manner manner() {
    return kind == Kind.ROOM_FOR_UPDATES
        ? Writes.Manner.ONE_VERSION_A_ROW
        : Writes.Manner.CONTINUOUS;
  }
}
