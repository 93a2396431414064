package org.leafbench.workloads.trace;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its first lines, and opens the reader for it. */
final class Formats {
  /** The rows on which a format, a header and the columns' types are settled. */
  static final int SAMPLE_ROWS = 1000;

  /** The most rows that a title and a header take up together. */
  static final int MOST_LEADING = 12;

  private static final String ECHO_RULE = "-".repeat(14);

  private Formats() {}

  /**
   * Opens the rows of a file.
   *
   * @param delimiter if given, overrules every format but a table with a rule
   * @param nulls whether a row of empty cells is a row of nulls
   * @param pairs whether the user has said that both of two columns hold data
   */
  static Rows open(TextInput text, @Nullable Character delimiter, boolean nulls, boolean pairs)
      throws IOException {
    List<String> all = text.head().lines().limit(SAMPLE_ROWS).toList();
    int skip = echoedQuery(all);
    List<String> head = all.subList(skip, all.size());
    if (delimiter == null) {
      Unreadable.refuseFence(head);
      if (JsonRows.starts(text.head())) {
        return new JsonRows(text, head);
      }
      Unreadable.refuseBinary(head, text.guessedCodePage());
      Rows records = RecordRows.open(text, head, skip);
      if (records != null) {
        return records;
      }
      Unreadable.refuseMarkup(head);
      if (!pairs) {
        Unreadable.refuseBareRecords(head);
      }
    }
    Grid grid = Grids.ruled(head);
    if (grid != null && (delimiter == null || delimiter != Delimiters.NONE || grid.width() == 1)) {
      return new TableRows(text, grid, head, skip);
    }
    if (delimiter == null && holdsSpelledTimes(head)) {
      return new DelimitedRows(
          text, head, skip, new DelimitedRows.Style(Delimiters.NONE, false, nulls));
    }
    return openUnruled(text, head, skip, delimiter, nulls);
  }

  private static Rows openUnruled(
      TextInput text, List<String> head, int skip, @Nullable Character delimiter, boolean nulls)
      throws IOException {
    char separator = delimiter != null ? delimiter : Delimiters.detect(head);
    if (delimiter == null) {
      Grid grid = Grids.unruled(head, separator);
      if (grid != null) {
        return new TableRows(text, grid, head, skip);
      }
      if (separator == Delimiters.NONE) {
        Unreadable.refuseBareColumns(head);
      }
    }
    boolean escaped = delimiter == null && Escapes.areUsed(head, separator);
    return new DelimitedRows(text, head, skip, new DelimitedRows.Style(separator, escaped, nulls));
  }

  /**
   * Tells whether most lines are single times that start with a name, whose commas and padding
   * would pass for the gaps between columns: "Sat, 6 Jan 2024" or "Sat Jan 6".
   */
  private static boolean holdsSpelledTimes(List<String> head) {
    List<String> lines = head.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    long times =
        lines.stream()
            .filter(line -> line.matches("\\[?\\p{L}.*") && !line.matches(".*(\t|,\\S).*"))
            .filter(line -> Timestamps.unambiguous(line) != null || Timestamps.isUnreadable(line))
            .count();
    return 2 * times > lines.size();
  }

  /** Counts the lines in which {@code mysql -v} repeats the query: it is between two rules. */
  private static int echoedQuery(List<String> lines) {
    List<String> bare = lines.stream().map(String::strip).toList();
    int open = bare.indexOf(ECHO_RULE);
    if (open < 0 || open > 3) {
      return 0;
    }
    int close = open + 1 + bare.subList(open + 1, bare.size()).indexOf(ECHO_RULE);
    boolean echo =
        close > open + 1
            && close + 1 < bare.size()
            && bare.get(close + 1).isEmpty()
            && String.join(" ", bare.subList(open, close))
                .matches("(?i).*\\b(select|table|call|values|show|execute)\\b.*");
    return echo ? close + 2 : 0;
  }
}
