package org.leafbench.workloads.trace;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The backslash escapes of {@code mysql --batch} and of PostgreSQL's {@code COPY}. */
final class Escapes {
  private static final String LETTERS = "\\ntr0bfv";
  private static final String MEANINGS = "\\\n\t\r\0\b\f\013";
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\ntr0bfv])");

  private Escapes() {}

  /** A file that was not escaped gives itself away by a backslash that starts no escape. */
  static boolean areUsed(List<String> head, char delimiter) {
    return (delimiter == '\t' || delimiter == Delimiters.NONE)
        && head.stream().anyMatch(ESCAPE.asPredicate())
        && head.stream()
            .map(line -> ESCAPE.matcher(line).replaceAll("").replace("\\N", ""))
            .noneMatch(line -> line.contains("\\") && !line.equals("\\."));
  }

  static String decode(String value) {
    return value.indexOf('\\') < 0
        ? value
        : ESCAPE
            .matcher(value)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        String.valueOf(MEANINGS.charAt(LETTERS.indexOf(escape.group(1))))));
  }
}
