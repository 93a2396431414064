package org.leafbench.reports.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;

/** SQL as a terminal shows it. Whatever is copied from there must mean what the SQL meant. */
public final class SqlBlock {
  private static final Pattern QUOTED = Pattern.compile("'[^']*+'|\"[^\"]*+\"|`[^`]*+`|\\[[^]]*+]");
  private static final Pattern OPEN_QUOTE = Pattern.compile("['\"`\\[]");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}&&[^\\n]]");

  private SqlBlock() {}

  /** Indents the lines, unless one of them ends inside a quoted name or value. */
  public static String render(String sql) {
    if (UNPRINTABLE.matcher(sql).find()) {
      return TextTable.wrap(
          "The SQL holds a control character, which a terminal would not show as it is. Take it"
              + " from the sql column of --format json.");
    }
    String indent = sql.lines().anyMatch(SqlBlock::endsInQuotes) ? "" : "  ";
    return sql.lines().map(line -> indent + line + "\n").collect(joining());
  }

  private static boolean endsInQuotes(String line) {
    return OPEN_QUOTE.matcher(QUOTED.matcher(line).replaceAll("")).find();
  }
}
