package org.leafbench.reports.internal.text;

import static org.leafbench.reports.internal.rows.Ratios.brief;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Says how full some leaves are, and where they are emptiest and fullest. */
final class FillRange {
  /** A fill, and a phrase such as "at batch 8" that says where it was found. */
  record Place(double fill, String source, String where) {}

  private FillRange() {}

  static String sentence(String subject, List<Place> places) {
    if (places.isEmpty()) {
      return "There are no fills.";
    }
    Place low = Collections.min(places, Comparator.comparingDouble(Place::fill));
    Place high = Collections.max(places, Comparator.comparingDouble(Place::fill));
    boolean alike = low.source().equals(high.source());
    if (brief(low.fill()).equals(brief(high.fill())) && alike) {
      return subject
          + " are "
          + brief(low.fill())
          + " full"
          + (places.size() == 1 ? " " + low.where() : "")
          + " ("
          + places.stream().map(Place::source).distinct().collect(Collectors.joining(" and "))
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
}
