package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;
import org.leafbench.workloads.internal.Words;

/** Says in words what the cost of a report's cells shows. Each method takes folded rows. */
final class CostFindings {
  private static final int MOST_NAMED = 4;

  private final CacheSweep sweep;

  CostFindings(CacheSweep sweep) {
    this.sweep = sweep;
  }

  /** Says how the sources agree, and whether the batch that fills best costs least. */
  List<String> ofBatches(Series block) {
    Function<Result, String> batch = row -> "batch " + row.get(Columns.BATCH);
    List<String> sentences = agreement(block.rows(), batch);
    List<Series> all = Series.of(block.rows());
    List<String> names = Series.names(all);
    for (int i = 0; i < all.size(); i++) {
      String opening = all.size() > 1 ? "With " + names.get(i) + ", " : "";
      List<Result> rows = atOneCache(all.get(i).rows());
      rows.stream()
          .max(Comparator.comparingDouble(row -> requireNonNullElse(Fills.own(row), 0.0)))
          .flatMap(
              best ->
                  new Cheapest(rows, batch)
                      .against(
                          best, Words.capitalized(opening + batch.apply(best) + " fills best")))
          .ifPresent(sentences::add);
    }
    return sentences;
  }

  /** Says how the sources agree, and at the first batch which designs cost least and most. */
  List<String> ofDesigns(ComparedDesigns designs) {
    boolean batches = designs.byBatch().size() > 1;
    List<String> sentences =
        agreement(
            designs.rows(),
            row -> designs.name(row) + (batches ? ", batch " + row.get(Columns.BATCH) : ""));
    List<Result> rows = atOneCache(designs.byBatch().get(0));
    Result smallest =
        Collections.min(
            rows,
            Comparator.comparingDouble(
                row ->
                    requireNonNullElse(row.find(Columns.BYTES_PER_ROW), row.get(Columns.LEAVES))));
    Cheapest cheapest = new Cheapest(rows, designs::name);
    String opening = batches ? "At batch " + smallest.get(Columns.BATCH) + " the" : "The";
    cheapest
        .against(smallest, opening + " smallest is " + designs.name(smallest))
        .ifPresent(sentences::add);
    cheapest
        .dearest()
        .filter(row -> !cheapest.excess(row, smallest).isEmpty())
        .ifPresent(
            row ->
                sentences.add(
                    "The dearest is "
                        + designs.name(row)
                        + ", with "
                        + String.join(", and ", cheapest.excess(row, smallest))
                        + "."));
    return sentences;
  }

  /**
   * Says whether the best for space is the cheapest, and whether it costs more than the baseline.
   */
  List<String> ofRanking(List<Result> ranked) {
    List<Result> rows = atOneCache(ranked);
    Function<Result, String> name =
        row ->
            "none".equals(row.find(Columns.CHANGE))
                ? "the index as it is"
                : requireNonNullElse(row.find(Columns.CHANGE), row.get(Columns.POLICY));
    Cheapest cheapest = new Cheapest(rows, name);
    Result best = rows.get(0);
    Result baseline = AdviceTable.baseline(rows);
    List<String> sentences = new ArrayList<>();
    cheapest.against(best, "The best for space is " + name.apply(best)).ifPresent(sentences::add);
    List<String> excess = cheapest.excess(best, baseline);
    if (!excess.isEmpty() && !cheapest.isLeast(baseline)) {
      sentences.add(
          "Beside %s, %s costs more: %s."
              .formatted(name.apply(baseline), name.apply(best), String.join(", and ", excess)));
    }
    return sentences;
  }

  /** Returns what the figures leave out, each sentence once, with whom it concerns if not all. */
  List<String> notes() {
    List<Result> rows = sweep.unfold(sweep.folded());
    Set<String> subjects = new HashSet<>();
    Map<String, Set<String>> concerned = new LinkedHashMap<>();
    for (Result row : rows) {
      String subject = new Series(List.of(row)).subject();
      subjects.add(subject);
      if (row.has(Columns.COST_NOTE)) {
        for (String sentence : row.get(Columns.COST_NOTE).split("(?<=\\.) (?=[A-Z])", -1)) {
          concerned.computeIfAbsent(sentence, unused -> new LinkedHashSet<>()).add(subject);
        }
      }
    }
    Map<Set<String>, List<String>> bySubject = new LinkedHashMap<>();
    concerned.forEach(
        (sentence, who) ->
            bySubject.computeIfAbsent(who, unused -> new ArrayList<>()).add(sentence));
    List<String> notes = new ArrayList<>(scope(rows));
    bySubject.forEach(
        (who, sentences) ->
            notes.add(
                (who.equals(subjects) ? "" : "For " + Words.some(who, MOST_NAMED) + ": ")
                    + String.join(" ", sentences)));
    return notes;
  }

  private static List<String> scope(List<Result> rows) {
    List<String> notes = new ArrayList<>();
    boolean theory =
        rows.stream()
            .anyMatch(
                row ->
                    row.has(Columns.EXPECTED_PAGE_WRITES) || row.has(Columns.EXPECTED_PAGE_READS));
    List<Result> grown =
        rows.stream()
            .filter(row -> row.has(Columns.PAGE_WRITES) || row.has(Columns.PAGE_READS))
            .toList();
    boolean rules = grown.stream().anyMatch(row -> !row.has(Columns.INDEX_KIND));
    boolean engines = grown.stream().anyMatch(row -> row.has(Columns.INDEX_KIND));
    if (theory || rules) {
      notes.add(
          (rules
                  ? (theory ? "Theory and rules by count see" : "Rules by count see")
                  : "Theory sees")
              + " the cost of leaves only, under an LRU cache."
              + (engines
                  ? " An engine and its twin count inner pages too, and evict in their own way."
                  : ""));
    }
    return notes;
  }

  private List<String> agreement(List<Result> folded, Function<Result, String> name) {
    List<Result> rows = sweep.unfold(folded);
    boolean caches = CacheSweep.caches(rows).size() > 1;
    return new ArrayList<>(
        CostAgreement.of(
            rows,
            row ->
                name.apply(row)
                    + (caches && row.has(Columns.CACHE)
                        ? ", cache " + row.get(Columns.CACHE)
                        : "")));
  }

  /** Returns the rows at the first one's first cache, since only those can be compared. */
  private List<Result> atOneCache(List<Result> folded) {
    List<Result> rows = sweep.unfold(folded);
    return rows.stream()
        .filter(row -> Objects.equals(row.find(Columns.CACHE), rows.get(0).find(Columns.CACHE)))
        .toList();
  }
}
