package org.leafbench.explain.internal.history;

import java.util.Optional;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.Sample;

/**
 * What the twin makes of an index's live keys.
 *
 * @param replayed the keys inserted in their order
 * @param packed a rebuild with the engine's default settings
 * @param match the history that gives today's leaves, if one does
 * @param capacity the entries that a full leaf holds, on average
 */
public record Evidence(
    Sample sample,
    History replayed,
    History packed,
    Optional<History> match,
    Landings landings,
    InsertPatterns patterns,
    int capacity) {
  /** No wave of splits leaves more than two leaves for each one of a rebuild. */
  private static final double HIGHEST_WAVE = 2.1;

  public static Evidence gather(Sample sample) {
    ByteTwin twin = sample.twin();
    int rows = sample.keys().size();
    History replayed = History.of(sample, twin, 0);
    History packed = History.of(sample, twin.untuned(), rows);
    History rebuilt = twin.equals(twin.untuned()) ? packed : History.of(sample, twin, rows);
    // Two entries that fill 74% of a leaf leave no room for a third.
    int capacity =
        Math.max(1, (int) (1e-6 + rows / ((double) packed.survey().leaves() * packed.fill())));
    Landings landings = new Landings(sample.keys());
    return new Evidence(
        sample,
        replayed,
        packed,
        match(sample, replayed, rebuilt),
        landings,
        InsertPatterns.of(landings, capacity),
        capacity);
  }

  private static Optional<History> match(Sample sample, History replayed, History rebuilt) {
    if (sample.dead() > 0) {
      return Optional.empty();
    }
    if (replayed.matches(sample)) {
      // Ranges leave so much slack that a rebuild may hide in it.
      return replayed.isWithinItsError(sample) || sample.isOrderLost()
          ? Optional.of(replayed)
          : History.findRebuild(sample, replayed, rebuilt)
              .filter(found -> found.isWithinItsError(sample))
              .or(() -> Optional.of(replayed));
    }
    return sample.isOrderLost()
            || sample.measured().leaves()
                > Math.max(replayed.leaves(), HIGHEST_WAVE * rebuilt.leaves())
        ? Optional.of(rebuilt).filter(history -> history.matches(sample))
        : History.findRebuild(sample, replayed, rebuilt);
  }

  /** Tells whether the rows were read in the key's own order, which any lost order would be too. */
  public boolean isInKeyOrder() {
    return patterns.share(InsertPatterns.Pattern.APPENDS) > 0.99;
  }
}
