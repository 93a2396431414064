package org.leafbench.reports.internal.rows;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;

/** What a row says of its deletes. */
public final class CellDeletes {
  private static final Pattern RANDOM = Pattern.compile("random:(\\d+(?:\\.\\d+)?)");

  private CellDeletes() {}

  /** Tells whether keys were deleted. A churn can be asked for and yet delete none. */
  public static boolean hasDeletes(Result row) {
    return row.has(Columns.DELETES)
        ? row.get(Columns.DELETES) > 0
        : row.has(Columns.CHURN) && ratio(row).orElse(1) > 0;
  }

  /** Returns the D of {@code random:D}: the deletes for each insert. */
  public static OptionalDouble ratio(Result row) {
    Matcher random = RANDOM.matcher(requireNonNullElse(row.find(Columns.CHURN), ""));
    return random.matches()
        ? OptionalDouble.of(Double.parseDouble(random.group(1)))
        : OptionalDouble.empty();
  }

  /** Tells whether the deletes left no key. */
  public static boolean leftNothing(Result row) {
    return requireNonNullElse(row.find(Columns.LIVE_KEYS), 1.0) == 0;
  }

  /** Returns the space at each checkpoint; none for theory alone, or without churn. */
  public static List<SpaceUse> space(Result row) {
    List<SpaceUse> space = requireNonNullElse(row.find(Columns.SPACE), List.of());
    return row.has(Columns.GROWTH) && row.get(Columns.GROWTH).size() == space.size()
        ? space
        : List.of();
  }

  /** Returns the inserts at the last checkpoint before the first delete; 0 if there is no such. */
  static long start(Result row) {
    List<SpaceUse> space = space(row);
    long start = 0;
    for (int i = 0; i < space.size(); i++) {
      long inserts = row.get(Columns.GROWTH).get(i).keys();
      if (space.get(i).operations() > inserts) {
        return start;
      }
      start = inserts;
    }
    return 0;
  }

  /** Returns a phrase such as " under churn random:0.5", or nothing for a row without churn. */
  public static String under(Result row) {
    return row.has(Columns.CHURN)
        ? " under " + CellVariant.describe(row, List.of(Columns.CHURN))
        : "";
  }
}
