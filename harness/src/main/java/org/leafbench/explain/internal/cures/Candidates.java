package org.leafbench.explain.internal.cures;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.explain.internal.cures.Cure.Kind;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.explain.internal.traffic.Flow;
import org.leafbench.explain.internal.traffic.Traffic;
import org.leafbench.workloads.internal.key.KeyChange;
import org.leafbench.workloads.internal.key.KeyChanges;
import org.leafbench.workloads.internal.key.Values;

/** Lists the cures that apply to an index and its traffic, in the order of their trouble. */
final class Candidates {
  /**
   * The shares of a table, in percent, whose death may start a vacuum: the default, and a tenth.
   */
  private static final List<Integer> AUTOVACUUM_PERCENTS = List.of(20, 2);

  /** PostgreSQL adds so many rows to that share. */
  private static final int AUTOVACUUM_ROWS = 50;

  private static final int TABLE_FILLFACTOR = 80;

  private final Sample sample;
  private final ByteTwin twin;
  private final Cures sql;
  private final List<String> names;
  private final List<Cure> cures = new ArrayList<>();

  private Candidates(Sample sample) {
    this.sample = sample;
    twin = sample.twin();
    sql = sample.index().cures();
    // A bare name such as at or first would read as a word of the sentence.
    names =
        sample.index().columns().stream()
            .map(name -> name.startsWith("\"") ? name : '"' + name + '"')
            .toList();
  }

  /** Returns them, beginning with none. */
  static List<Cure> of(Sample sample, Traffic traffic) {
    Candidates found = new Candidates(sample);
    found.addPlain();
    if (sample.live() > 0) {
      found.addTunings();
      traffic.outlooks().stream()
          .map(Traffic.Outlook::flow)
          .filter(flow -> flow.turnover() > 0)
          .findFirst()
          .ifPresent(
              flow -> {
                found.addAutovacuum(flow, traffic);
                found.addRoomForUpdates(flow);
              });
      found.addPartial();
      found.addKeyChanges();
    }
    return List.copyOf(found.cures);
  }

  private void add(Kind kind, KeyChange change, Optional<Script> script) {
    script.ifPresent(each -> cures.add(new Cure(kind, change, twin, each)));
  }

  private static KeyChange named(String name, String words) {
    return new KeyChange(name, words, "", rows -> rows);
  }

  private void addPlain() {
    add(Kind.NONE, KeyChange.NONE, Optional.of(Script.NONE));
    if (sample.dead() > 0) {
      add(Kind.VACUUM, named("vacuum", "clear its dead entries"), sql.vacuum());
    }
    add(Kind.REBUILD, named("rebuild", "rebuild it"), Optional.of(sql.rebuild()));
  }

  private void addTunings() {
    twin.tunings()
        .forEach(
            (tuning, tuned) -> {
              Kind kind = tuned.equals(twin.untuned()) ? Kind.RESET : Kind.TUNING;
              KeyChange change =
                  named(tuning.asChange().name(), tuning.asChange().words() + " and rebuild it");
              sql.tune(tuning)
                  .ifPresent(script -> cures.add(new Cure(kind, change, tuned, script)));
            });
  }

  /**
   * No setting of the table makes vacuums come faster than the server looks for work, so it takes
   * the rate of the writes to tell whether one would help.
   */
  private void addAutovacuum(Flow flow, Traffic traffic) {
    Vacuuming vacuuming = sample.reading().activity().vacuuming();
    Counters counters = sample.reading().activity().counters();
    if (vacuuming == null || counters == null) {
      return;
    }
    double share = Math.min(1, (double) sample.live() / (double) Math.max(1, counters.rows()));
    double inOneNap =
        traffic.perSecond().orElse(0) * flow.turnover() * (double) vacuuming.nap().toSeconds();
    long today = flow.vacuumEvery() > 0 ? flow.vacuumEvery() : vacuuming.threshold();
    for (int percent : AUTOVACUUM_PERCENTS) {
      long interval =
          Math.round(
              Math.max(
                  inOneNap,
                  share * (AUTOVACUUM_ROWS + percent / 100.0 * (double) counters.rows())));
      String words =
          "have the table vacuumed once "
              + percent
              + "% of its rows are dead, and rebuild the index";
      if (Thresholds.SOONER_VACUUM * interval <= today) {
        // Any vacuum beats none, whatever the rate.
        boolean first = flow.vacuumEvery() == Flow.NEVER && percent == AUTOVACUUM_PERCENTS.get(0);
        Kind kind =
            first || traffic.perSecond().isPresent() ? Kind.AUTOVACUUM : Kind.UNTIMED_AUTOVACUUM;
        KeyChange change = named("autovacuum:" + percent, words);
        sql.autovacuum(percent)
            .ifPresent(
                script ->
                    cures.add(
                        new Cure(
                            kind, change, twin, script, Math.max(1, interval), KeyReach.NONE)));
      }
    }
  }

  /** If no update was HOT, they change an indexed column, and no room on the page would help. */
  private void addRoomForUpdates(Flow flow) {
    Counters counters = sample.reading().activity().counters();
    if (flow.versions() > 0 && counters != null && counters.updates() > counters.entryUpdates()) {
      String words =
          "keep a fifth of the table's pages free for HOT updates, and rebuild the index";
      add(
          Kind.ROOM_FOR_UPDATES,
          named("table-fillfactor:" + TABLE_FILLFACTOR, words),
          sql.tableFillfactor(TABLE_FILLFACTOR));
    }
  }

  private void addPartial() {
    int size = sample.keys().size();
    for (int part = 0; part < names.size(); part++) {
      Values values = sample.rows().plain().columns().get(part);
      int[] present = IntStream.range(0, size).filter(row -> !values.isNull(row)).toArray();
      if ((double) (size - present.length) / size >= Thresholds.MOSTLY_NULL) {
        int column = part;
        KeyChange change =
            new KeyChange(
                "partial",
                "leave out the rows in which " + names.get(part) + " is null",
                "",
                rows -> rows.whereNotNull(column));
        add(Kind.PARTIAL, change, sql.partial(part));
        return;
      }
    }
  }

  private void addKeyChanges() {
    for (KeyChange change : KeyChanges.ofDesign(sample.rows().plain(), names)) {
      KeyReach reach = KeyReach.of(sample.reading(), change.part());
      switch (change.kind()) {
        case "direction" -> add(Kind.DIRECTION, change, sql.reverse(change.part()));
        case "column-first" -> add(Kind.REDESIGN, change, sql.lead(change.part()));
        case "int" -> {
          if (sql.hasFixedIntegers()) {
            addNewValues(Kind.REDESIGN, change, reach);
          }
        }
        case "uuid", "binary" -> addNewValues(Kind.RESPELLING, change, reach);
        case "time-ordered" -> addNewValues(Kind.REDESIGN, change, reach.atSameWidth());
        default -> addNewValues(Kind.REDESIGN, change, reach);
      }
    }
  }

  /** A column that refers to another has no type and no values of its own to choose. */
  private void addNewValues(Kind kind, KeyChange change, KeyReach reach) {
    if (reach.reference().isEmpty()) {
      cures.add(new Cure(kind, change, twin, Script.NONE, 0, reach));
    }
  }
}
