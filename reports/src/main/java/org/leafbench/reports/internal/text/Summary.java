package org.leafbench.reports.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.leafbench.reports.internal.text.Ratios.brief;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Churned;
import org.leafbench.reports.internal.rows.Fills;
import org.leafbench.reports.internal.rows.IndexNames;
import org.leafbench.reports.internal.rows.ReportType;
import org.leafbench.reports.internal.rows.Rivals;
import org.leafbench.reports.internal.rows.Series;

/**
 * A report in words.
 *
 * @param headline the one thing to know
 * @param details what else stands out
 */
public record Summary(String headline, List<Detail> details) {
  /**
   * A paragraph.
   *
   * @param subject what it is about, if that needs saying
   * @param verbatim lines that follow it and must not be wrapped, such as SQL; may be empty
   */
  public record Detail(String subject, String text, String verbatim) {
    public Detail(String subject, String text) {
      this(subject, text, "");
    }
  }

  public static Summary of(Report report) {
    if (report.results().isEmpty()) {
      return new Summary("There are no results.", List.of());
    }
    return switch (ReportType.of(report)) {
      case RUN -> ofRun(Series.of(report.results()));
      case ADVISE -> ofAdvice(AdviceTable.cases(report.results()));
      case INSPECT -> ofIndexes(report.results());
      case EXPLAIN ->
          new Summary(
              ExplainTable.title(report.results().get(0)),
              ExplainTable.paragraphs(report.results()));
      case COMPARE -> {
        List<String> sentences = ComparisonTable.findings(report);
        yield new Summary(sentences.get(0), untitled(sentences.subList(1, sentences.size())));
      }
    };
  }

  private static Summary ofRun(List<Series> all) {
    List<String> names = Series.names(all);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      for (Result row : series.rows()) {
        if (Fills.own(row) != null) {
          points.add(
              new Point(
                  requireNonNull(Fills.own(row)),
                  Fills.source(row),
                  (all.size() > 1 ? "for " + names.get(i) + " " : "")
                      + "at batch "
                      + row.get(Columns.BATCH)));
        }
      }
    }
    List<Rivals> compared = Rivals.among(all);
    List<String> verdicts =
        compared.stream().flatMap(rivals -> Smallest.among(rivals).stream()).toList();
    List<Detail> details = new ArrayList<>(untitled(verdicts.stream().skip(1).toList()));
    List<Series> blocks = Series.blocks(Rivals.others(all, compared));
    List<String> titles =
        Series.names(
            Stream.concat(
                    blocks.stream(), compared.stream().flatMap(rivals -> rivals.series().stream()))
                .toList());
    for (int i = 0; i < blocks.size(); i++) {
      details.add(
          new Detail(
              titles.size() > 1 ? titles.get(i) : "",
              String.join(" ", Findings.of(blocks.get(i)))));
    }
    for (Rivals rivals : compared) {
      boolean alone = rivals.series().size() == all.size();
      details.add(new Detail(alone ? "" : rivals.subject(), String.join(" ", Findings.of(rivals))));
    }
    details.addAll(untitled(NoTheory.reasons(all)));
    details.removeIf(detail -> detail.text().isEmpty());
    return new Summary(
        verdicts.isEmpty()
            ? range(
                all.size() > 1
                    ? "Leaves"
                    : "With " + names.get(0) + Churned.under(all.get(0).first()) + ", leaves",
                points)
            : verdicts.get(0),
        details);
  }

  private static Summary ofAdvice(List<List<Result>> cases) {
    Result best = cases.get(0).get(0);
    Result own = AdviceTable.baseline(cases.get(0));
    return new Summary(
        (cases.size() > 1
                ? "For "
                    + best.get(Columns.WORKLOAD)
                    + " at batch "
                    + best.get(Columns.BATCH)
                    + Churned.under(best)
                    + ", the "
                : "The ")
            + (own.has(Columns.CHANGE) ? bestChange(own, best) : bestRule(own, best)),
        cases.stream()
            .map(
                rows ->
                    new Detail(
                        cases.size() > 1 ? AdviceTable.title(rows) : "",
                        requireNonNullElse(rows.get(0).find(Columns.EXPLANATION), "")))
            .toList());
  }

  private static String bestRule(Result own, Result best) {
    double saved = Fills.saved(best, own);
    return own.get(Columns.POLICY)
        + " rule fills leaves to "
        + brief(Fills.ranked(own))
        + (own.has(Columns.LIMIT_FILL) ? " in the limit. " : " in the simulator. ")
        + (saved < 0.0005
            ? "No other rule does better."
            : "The best rule, "
                + best.get(Columns.POLICY)
                + ", would need "
                + brief(saved)
                + " less space.");
  }

  private static String bestChange(Result own, Result best) {
    return "leaves are "
        + brief(own.get(Columns.FILL))
        + " full in the simulator. "
        + (best.equals(own) || !best.has(Columns.SPACE_SAVED)
            ? "No change does better."
            : "The best change, "
                + best.get(Columns.CHANGE)
                + ", would need "
                + brief(best.get(Columns.SPACE_SAVED))
                + " less space.");
  }

  private static Summary ofIndexes(List<Result> indexes) {
    IndexNames names = new IndexNames(indexes);
    // One leaf is as full as its table is large, which says nothing of splits.
    List<Point> points =
        indexes.stream()
            .filter(row -> row.has(Columns.FILL) && row.get(Columns.LEAVES) > 1)
            .map(row -> new Point(row.get(Columns.FILL), Fills.source(row), "in " + names.of(row)))
            .toList();
    return new Summary(
        points.isEmpty() ? "No index has more than one leaf." : range("Leaves", points),
        untitled(new IndexFindings(indexes).paragraphs()));
  }

  private record Point(double fill, String source, String where) {}

  private static String range(String subject, List<Point> points) {
    if (points.isEmpty()) {
      return "There are no fills.";
    }
    Point low = Collections.min(points, Comparator.comparingDouble(Point::fill));
    Point high = Collections.max(points, Comparator.comparingDouble(Point::fill));
    boolean alike = low.source().equals(high.source());
    if (brief(low.fill()).equals(brief(high.fill())) && alike) {
      return subject
          + " are "
          + brief(low.fill())
          + " full"
          + (points.size() == 1 ? " " + low.where() : "")
          + " ("
          + points.stream().map(Point::source).distinct().collect(Collectors.joining(" and "))
          + ").";
    }
    String range = subject + " are " + brief(low.fill()) + " to " + brief(high.fill()) + " full";
    return alike
        ? range
            + " ("
            + low.source()
            + "): emptiest "
            + low.where()
            + ", fullest "
            + high.where()
            + "."
        : range
            + ": emptiest "
            + low.where()
            + " ("
            + low.source()
            + "), fullest "
            + high.where()
            + " ("
            + high.source()
            + ").";
  }

  private static List<Detail> untitled(List<String> sentences) {
    return sentences.stream().map(text -> new Detail("", text)).toList();
  }
}
