package org.leafbench.reports.internal.rows;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Result;

/** The rows of one cure of an explained index, by growth. */
public record CureRows(List<Result> rows) {
  /** A smaller share of the index's size is no reason to prefer one cure to another. */
  private static final double NOTABLE = 0.03;

  /** Splits the rows of a plan into the explanations of its indexes. */
  public static List<List<Result>> byIndex(List<Result> results) {
    return List.copyOf(
        results.stream()
            .collect(
                groupingBy(
                    row -> ExplainColumns.IDENTITY.stream().map(row::find).toList(),
                    LinkedHashMap::new,
                    toList()))
            .values());
  }

  /** Groups an explanation's rows. The first cure is to do nothing. */
  public static List<CureRows> of(List<Result> results) {
    return results.stream()
        .collect(groupingBy(row -> row.get(ExplainColumns.CURE), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .map(CureRows::new)
        .toList();
  }

  /** Keeps one cure of each kind: the recommended one, or else the smallest in the end. */
  public static List<CureRows> bestOfEachKind(List<CureRows> cures) {
    Comparator<CureRows> better =
        Comparator.comparing((CureRows cure) -> !cure.isRecommended())
            .thenComparingDouble(CureRows::settled)
            .thenComparingLong(
                cure ->
                    cure.rows.stream().mapToLong(row -> row.get(IndexColumns.INDEX_BYTES)).sum());
    return List.copyOf(
        cures.stream()
            .collect(
                toMap(
                    CureRows::kind, cure -> cure, BinaryOperator.minBy(better), LinkedHashMap::new))
            .values());
  }

  /**
   * Drops the cures that are more work than a rebuild and save no more space. Cures come easiest
   * first, so those are the ones after it.
   */
  public static List<CureRows> worthShowing(List<CureRows> cures) {
    int rebuild = cures.stream().map(CureRows::name).toList().indexOf("rebuild");
    return IntStream.range(0, cures.size())
        .filter(
            at ->
                rebuild < 0
                    || at <= rebuild
                    || cures.get(at).isRecommended()
                    || cures.get(at).beats(cures.get(rebuild), cures.get(0)))
        .mapToObj(cures::get)
        .toList();
  }

  private boolean beats(CureRows other, CureRows none) {
    return other.settled() - settled() > NOTABLE * Math.min(none.settled(), none.bytes(0))
        || IntStream.range(0, rows.size())
            .anyMatch(at -> other.bytes(at) - bytes(at) > NOTABLE * none.bytes(at));
  }

  /** An index that never settles outgrows any that does. */
  private double settled() {
    return first().has(ExplainColumns.SETTLED_BYTES)
        ? (double) first().get(ExplainColumns.SETTLED_BYTES)
        : Double.MAX_VALUE;
  }

  /** Tells whether the index's traffic is of this kind. Older results have none. */
  public boolean isUnder(String traffic) {
    return traffic.equals(first().find(ExplainColumns.TRAFFIC));
  }

  /** Names what a growth counts: rows where they only come, and entries where some go too. */
  public String growthUnit() {
    boolean someGo =
        !isUnder("growing")
            || first().has(Columns.CHURN)
            || String.valueOf(first().find(ExplainColumns.CAUSES)).matches(".*(deletes|updates).*");
    return first().has(ExplainColumns.TRAFFIC) && someGo ? "entries" : "rows";
  }

  private double bytes(int at) {
    return (double) rows.get(at).get(IndexColumns.INDEX_BYTES);
  }

  /** Refuses saved rows that are not a whole explanation. */
  public static void check(List<Result> results) {
    if (results.isEmpty()
        || !Stream.of(ExplainColumns.FINDING, ExplainColumns.EVIDENCE, ExplainColumns.ADVICE)
            .allMatch(results.get(0)::has)) {
      throw new IllegalArgumentException(
          "its first result lacks the finding, the evidence or the advice");
    }
    List<CureRows> cures = of(results);
    for (CureRows cure : cures) {
      if (!cure.growths().equals(cures.get(0).growths())
          || !cure.first().has(ExplainColumns.CURVE)
          || cure.curve().stream().anyMatch(Objects::isNull)) {
        throw new IllegalArgumentException(
            "the forecast for the cure " + cure.name() + " is not whole");
      }
    }
  }

  public Result first() {
    return rows.get(0);
  }

  public String name() {
    return first().get(ExplainColumns.CURE);
  }

  /** Returns the name without its column or its value. */
  public String kind() {
    return name().replaceFirst(":.*", "");
  }

  public boolean isRecommended() {
    return first().get(ExplainColumns.RECOMMENDED) == 1;
  }

  public List<Double> growths() {
    return rows.stream().map(row -> row.get(ExplainColumns.GROWTH)).toList();
  }

  public List<ExplainColumns.Size> curve() {
    return first().get(ExplainColumns.CURVE);
  }
}
