package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CacheSweep;
import org.leafbench.reports.internal.rows.CellDeletes;
import org.leafbench.reports.internal.rows.ComparedDesigns;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.Series;

/** A run in words: the smallest design or else the range of fills, and what stands out. */
public final class RunSummary {
  private RunSummary() {}

  public static Summary of(List<Result> rows) {
    CacheSweep sweep = new CacheSweep(rows);
    CostFindings costs = new CostFindings(sweep);
    List<Series> all = Series.of(sweep.folded());
    List<String> names = Series.names(all);
    List<FillRange.Place> places = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      for (Result row : series.rows()) {
        if (Fills.own(row) != null) {
          places.add(
              new FillRange.Place(
                  requireNonNull(Fills.own(row)),
                  Fills.source(row),
                  (all.size() > 1 ? "for " + names.get(i) + " " : "")
                      + "at batch "
                      + row.get(Columns.BATCH)));
        }
      }
    }
    List<ComparedDesigns> compared = ComparedDesigns.among(all);
    List<String> verdicts =
        compared.stream().flatMap(designs -> SmallestDesign.among(designs).stream()).toList();
    List<Summary.Detail> details =
        new ArrayList<>(Summary.untitled(verdicts.stream().skip(1).toList()));
    List<Series> blocks = Series.blocks(ComparedDesigns.others(all, compared));
    List<String> titles =
        Series.names(
            Stream.concat(
                    blocks.stream(),
                    compared.stream().flatMap(designs -> designs.series().stream()))
                .toList());
    for (int i = 0; i < blocks.size(); i++) {
      details.add(
          new Summary.Detail(
              titles.size() > 1 ? titles.get(i) : "",
              String.join(" ", Findings.of(blocks.get(i)))));
      details.add(cost(titles.size() > 1 ? titles.get(i) : "", costs.ofBatches(blocks.get(i))));
    }
    for (ComparedDesigns designs : compared) {
      boolean alone = designs.series().size() == all.size();
      details.add(
          new Summary.Detail(
              alone ? "" : designs.subject(), String.join(" ", Findings.of(designs))));
      details.add(cost(alone ? "" : designs.subject(), costs.ofDesigns(designs)));
    }

    details.removeIf(detail -> detail.text().isEmpty());
    return new Summary(
        verdicts.isEmpty()
            ? FillRange.sentence(
                all.size() > 1
                    ? "Leaves"
                    : "With " + names.get(0) + CellDeletes.under(all.get(0).first()) + ", leaves",
                places)
            : verdicts.get(0),
        details,
        Stream.concat(TheoryGaps.reasons(all).stream(), costs.notes().stream()).toList());
  }

  static Summary.Detail cost(String subject, List<String> sentences) {
    return new Summary.Detail(
        subject.isEmpty() ? "Cost" : "Cost of " + subject, String.join(" ", sentences));
  }
}
