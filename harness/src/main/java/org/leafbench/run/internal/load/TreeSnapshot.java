package org.leafbench.run.internal.load;

import java.util.Objects;
import java.util.OptionalInt;
import org.leafbench.engine.Survey;

/**
 * A tree at one checkpoint.
 *
 * @param held what its leaves hold of live keys: entries if there is a capacity, and otherwise
 *     leaves' worth of bytes
 * @param dead what they hold of dead entries, in the same unit
 * @param deletes the number of deletes so far
 */
public record TreeSnapshot(long leaves, double held, double dead, long freePages, long deletes) {
  /** Describes a tree that has no dead entries and keeps no pages. */
  public TreeSnapshot(long leaves, long liveKeys, long deletes) {
    this(leaves, (double) liveKeys, 0, 0, deletes);
  }

  public static TreeSnapshot of(Survey survey, OptionalInt capacity, long deletes) {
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
    return new TreeSnapshot(survey.leaves(), used - dead, dead, survey.freePages(), deletes);
  }

  public TreeSnapshot plus(TreeSnapshot other) {
    return new TreeSnapshot(
        leaves + other.leaves,
        held + other.held,
        dead + other.dead,
        freePages + other.freePages,
        deletes + other.deletes);
  }
}
