package org.leafbench.workloads.trace;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that database clients print below a result. */
final class Footer {
  private static final Pattern COUNT =
      Pattern.compile(
          "\\((\\d{1,18}) \\p{L}[\\p{L}() ]*\\)|(\\d{1,18}) rows? (?:in set|selected).*");
  private static final Pattern SIGN_OFF =
      Pattern.compile("|Bye|Empty set.*|Time: [\\d.,]+ ms.*|Run Time: real .*");

  private Footer() {}

  /** Returns the rows that a line such as {@code (3 rows)} counts, or -1 for any other line. */
  static long count(String line) {
    // Spares nearly every key the pattern.
    if (!line.startsWith("(") && !line.contains(" row")) {
      return -1;
    }
    Matcher count = COUNT.matcher(line.strip());
    return count.matches() ? Long.parseLong(count.group(count.group(1) != null ? 1 : 2)) : -1;
  }

  /** Tells whether a line can follow the count: it is empty, a timing or a farewell. */
  static boolean isSignOff(String line) {
    return SIGN_OFF.matcher(line.strip()).matches();
  }
}
