package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CureRows;
import org.leafbench.reports.internal.rows.ExplainColumns;
import org.leafbench.workloads.internal.Words;

/** An explained index for the page: first what to do and what it gains, and then why. */
public final class ExplainSummary {
  private ExplainSummary() {}

  public static Summary of(List<Result> rows) {
    Result today = rows.get(0);
    List<CureRows> cures = CureRows.of(rows);
    CureRows none = cures.get(0);
    CureRows best = cures.stream().filter(CureRows::isRecommended).findFirst().orElse(none);
    List<Summary.Detail> details = new ArrayList<>(List.of(advice(today, best.first())));
    details.addAll(ExplainTable.diagnosis(rows));
    return new Summary(
        best.equals(none) ? "No change is advised." : action(best) + gain(best, none),
        details,
        Stream.ofNullable(today.find(IndexColumns.CAVEAT)).toList());
  }

  private static String action(CureRows cure) {
    return Words.capitalized(
        requireNonNullElse(cure.first().find(ExplainColumns.ACTION), cure.name()));
  }

  /** Some cures gain nothing at once, so this gives the gain at the first growth that has one. */
  private static String gain(CureRows cure, CureRows none) {
    for (int at = 0; at < cure.rows().size(); at++) {
      long size = none.rows().get(at).get(IndexColumns.INDEX_BYTES);
      long gain = size - cure.rows().get(at).get(IndexColumns.INDEX_BYTES);
      long percent = Math.round(100 * cure.growths().get(at));
      if (100 * gain >= size) {
        return ", to save about %s of %s%s."
            .formatted(
                Words.bytes(gain),
                Words.bytes(size),
                percent == 0 ? "" : " after " + percent + "% more " + none.growthUnit());
      }
    }
    return ".";
  }

  /** The advice includes the SQL's locks. On the page they stand beside the SQL instead. */
  private static Summary.Detail advice(Result today, Result cure) {
    String advice = today.get(ExplainColumns.ADVICE);
    if (!cure.has(IndexColumns.SQL)) {
      return new Summary.Detail("What to do", advice);
    }
    String locks = requireNonNullElse(cure.find(IndexColumns.LOCKS), "");
    return new Summary.Detail(
        "What to do",
        advice.replace(locks, ""),
        new Summary.Code(cure.get(IndexColumns.SQL), locks));
  }
}
