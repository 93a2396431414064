package org.leafbench.explain.internal.cures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.KeyChanges;

/**
 * Something to try on an index.
 *
 * @param change its name, its words, and what it does to the keys
 * @param twin the index under the cure's settings
 * @param script with no statements where there is nothing to run, or the application must change
 *     first
 */
public record Cure(Kind kind, KeyChange change, ByteTwin twin, Script script) {
  /** How much trouble a cure is. */
  public enum Kind {
    NONE(0),
    VACUUM(0.03),
    REBUILD(0.10),
    /** A rebuild with the settings back at their defaults. */
    RESET(0.12),
    DIRECTION(0.12),
    /** A rebuild that leaves a setting to be remembered. */
    TUNING(0.22),
    /** Changes the application, or which searches the index serves. */
    REDESIGN(0.22);

    /** The share of the space that it must save to be worth more than doing nothing. */
    final double price;

    Kind(double price) {
      this.price = price;
    }
  }

  /** Lists the cures that apply to an index, beginning with none. */
  public static List<Cure> all(Sample sample) {
    ByteTwin twin = sample.twin();
    Cures sql = sample.index().sql();
    List<Cure> cures = new ArrayList<>();
    cures.add(new Cure(Kind.NONE, KeyChange.NONE, twin, Script.NONE));
    KeyChange vacuum = named("vacuum", "clear its dead entries");
    if (sample.dead() > 0) {
      sql.vacuum().ifPresent(script -> cures.add(new Cure(Kind.VACUUM, vacuum, twin, script)));
    }
    cures.add(new Cure(Kind.REBUILD, named("rebuild", "rebuild it"), twin, sql.rebuild()));
    twin.tunings()
        .forEach(
            (tuning, tuned) -> {
              Kind kind = tuned.equals(twin.untuned()) ? Kind.RESET : Kind.TUNING;
              KeyChange change =
                  named(tuning.asChange().name(), tuning.asChange().words() + " and rebuild it");
              sql.tune(tuning)
                  .ifPresent(script -> cures.add(new Cure(kind, change, tuned, script)));
            });
    // A bare name such as at or first would read as a word of the sentence.
    List<String> names =
        sample.index().columns().stream()
            .map(name -> name.startsWith("\"") ? name : '"' + name + '"')
            .toList();
    for (KeyChange change : KeyChanges.ofDesign(sample.rows().plain(), names)) {
      Optional<Script> script =
          switch (change.kind()) {
            case "direction" -> sql.reverse(change.part());
            case "column-first" -> sql.lead(change.part());
            case "int" -> Optional.of(Script.NONE).filter(unused -> sql.hasFixedIntegers());
            default -> Optional.of(Script.NONE);
          };
      Kind kind = change.kind().equals("direction") ? Kind.DIRECTION : Kind.REDESIGN;
      script.ifPresent(each -> cures.add(new Cure(kind, change, twin, each)));
    }
    return cures;
  }

  private static KeyChange named(String name, String words) {
    return new KeyChange(name, words, "", rows -> rows);
  }

  /** Says what the index's queries or the application would notice, or nothing. */
  public String sideEffect() {
    return script.queries().isEmpty() ? change.cost() : script.queries();
  }

  /** Tells whether it starts from today's leaves, and not from a new build. */
  public boolean isInPlace() {
    return kind == Kind.NONE || kind == Kind.VACUUM;
  }

  boolean changesKeys() {
    return kind == Kind.DIRECTION || kind == Kind.REDESIGN;
  }
}
