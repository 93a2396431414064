package org.leafbench.run;

import java.util.Objects;
import java.util.OptionalInt;
import org.leafbench.engine.Survey;

/**
 * A tree at one checkpoint.
 *
 * @param held what its leaves hold: entries if there is a capacity, and otherwise leaves' worth of
 *     bytes
 */
record Stage(long leaves, double held) {
  static Stage of(Survey survey, OptionalInt capacity) {
    double entries =
        survey.leavesByEntries().entrySet().stream()
            .mapToLong(alike -> alike.getKey() * alike.getValue())
            .sum();
    return new Stage(
        survey.leaves(),
        capacity.isPresent()
            ? entries
            : Objects.requireNonNullElse(survey.fill(), 0.0) * (double) survey.leaves());
  }
}
