package org.leafbench.engine.postgres.internal.live;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.live.Ranges;

/**
 * The queries that read an index's keys. They scan the table and sort. A large table then goes
 * through a small ring of buffers, where a scan of the index would pull both into the shared cache.
 */
record KeyQuery(Relation.Table table, List<IndexColumn> columns) {
  /** The rows from which the ends of the ranges are picked. */
  private static final double SAMPLED_ROWS = 40_000;

  String count() {
    return "SELECT count(*) FROM " + from("");
  }

  /**
   * Selects each entry's columns, what may tell its row's age and its row's pointer, in the index's
   * order.
   *
   * @param live the rows of the whole index, which matter only if it is read in ranges
   */
  String entries(RowOrder order, Ranges ranges, long live) {
    boolean whole = ranges.isAll();
    // OFFSET keeps the planner from working an expression out again for each comparison.
    return "%sSELECT %s, %s, pointer FROM (SELECT %s, %s FROM %s%s) entry WHERE %s ORDER BY %s"
        .formatted(
            whole ? "" : edges(ranges, live),
            columns.stream().map(IndexColumn::selection).collect(joining(", ")),
            String.join(", ", order.selections()),
            sources(),
            String.join(", ", order.sources()),
            from(""),
            columns.stream().anyMatch(IndexColumn::isExpression) ? " OFFSET 0" : "",
            whole ? "true" : isInRange(0, 2 * ranges.count() - 2),
            ordering());
  }

  private String from(String sampling) {
    return "ONLY %s%s WHERE (%s)"
        .formatted(table.name(), sampling, IndexPredicate.filter(table.predicate()));
  }

  private String sources() {
    return columns.stream().map(IndexColumn::source).collect(joining(", ")) + ", ctid AS pointer";
  }

  private String ordering() {
    return columns.stream()
            .filter(IndexColumn::isKey)
            .map(IndexColumn::ordering)
            .collect(joining(", "))
        + ", pointer";
  }

  /** Picks the entries at which ranges end and begin, which thus never leave the server. */
  private String edges(Ranges ranges, long live) {
    String shares =
        IntStream.range(0, 2 * ranges.count() - 2)
            .mapToObj(
                edge ->
                    "("
                        + edge
                        + ", "
                        + (edge % 2 == 0 ? ranges.to(edge / 2) : ranges.from(edge / 2 + 1))
                        + ")")
            .collect(joining(", "));
    double percent = Math.min(100, 100 * SAMPLED_ROWS / (double) Math.max(1, live));
    return """
    WITH edges AS MATERIALIZED (
      SELECT * FROM (SELECT *, row_number() OVER (ORDER BY %s) AS place, count(*) OVER () AS total
                     FROM (SELECT %s FROM %s) drawn) ranked
      JOIN (VALUES %s) shares (edge, share) ON place = 1 + floor(share::float8 * total)::bigint)
    """
        .formatted(
            ordering(),
            sources(),
            from(" TABLESAMPLE BERNOULLI (" + percent + ") REPEATABLE (1)"),
            shares);
  }

  /** Bisects the edges. A row is in a range if an even number of them do not come after it. */
  private String isInRange(int from, int to) {
    if (from == to) {
      return Boolean.toString(from % 2 == 0);
    }
    int edge = (from + to) / 2;
    String ofEdge = "(SELECT edges.%s FROM edges WHERE edge = " + edge + ")";
    String precedes = "pointer < " + ofEdge.formatted("pointer");
    for (int part = columns.size() - 1; part >= 0; part--) {
      IndexColumn column = columns.get(part);
      precedes =
          column.isKey() ? column.precedes(ofEdge.formatted(column.alias()), precedes) : precedes;
    }
    return "CASE WHEN %s THEN %s ELSE %s END"
        .formatted(precedes, isInRange(from, edge), isInRange(edge + 1, to));
  }
}
