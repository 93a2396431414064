package org.leafbench.run;

import java.util.Objects;
import java.util.OptionalInt;
import org.leafbench.engine.Survey;

/**
 * A tree at one checkpoint.
 *
 * @param held what its leaves hold of live keys: entries if there is a capacity, and otherwise
 *     leaves' worth of bytes
 * @param dead what they hold of dead entries, in the same unit
 * @param deletes those so far
 */
record Stage(long leaves, double held, double dead, long freePages, long deletes) {
  /** Describes a tree that has no dead entries and keeps no pages. */
  Stage(long leaves, long liveKeys, long deletes) {
    this(leaves, (double) liveKeys, 0, 0, deletes);
  }

  static Stage of(Survey survey, OptionalInt capacity, long deletes) {
    long entries =
        survey.leavesByEntries().entrySet().stream()
            .mapToLong(alike -> alike.getKey() * alike.getValue())
            .sum();
    double used =
        capacity.isPresent()
            ? (double) entries
            : Objects.requireNonNullElse(survey.fill(), 0.0) * (double) survey.leaves();
    double dead =
        used * Objects.requireNonNullElse(survey.deadEntries(), 0L) / (double) Math.max(1, entries);
    return new Stage(survey.leaves(), used - dead, dead, survey.freePages(), deletes);
  }

  Stage plus(Stage other) {
    return new Stage(
        leaves + other.leaves,
        held + other.held,
        dead + other.dead,
        freePages + other.freePages,
        deletes + other.deletes);
  }
}
