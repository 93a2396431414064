package org.leafbench.engine.postgres.internal.connect;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes apart and respells SQL that the server wrote. That has no comments and no dollar quotes,
 * and every operator's expression is in brackets, so quotes and brackets are all its structure.
 */
public final class SqlText {
  private static final Pattern QUOTED = Pattern.compile("\"(?:[^\"]++|\"\")*+\"|'(?:[^']++|'')*+'");

  /** What would break a line, or act as a key when it is pasted into a terminal. */
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** The server gives each part of a {@code CASE} a line of its own. */
  private static final Pattern QUOTED_OR_BREAK = Pattern.compile(QUOTED + "|\\s*\\n\\s*");

  private SqlText() {}

  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Splits at a separator wherever that is outside all quotes and brackets. */
  public static List<String> split(String sql, String separator) {
    String outline = outline(sql);
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int at = outline.indexOf(separator); at >= 0; at = outline.indexOf(separator, start)) {
      parts.add(sql.substring(start, at));
      start = at + separator.length();
    }
    parts.add(sql.substring(start));
    return parts;
  }

  /** Returns text of the same length, with an underscore for all that is in quotes or brackets. */
  public static String outline(String sql) {
    char[] outline =
        QUOTED.matcher(sql).replaceAll(quoted -> "_".repeat(quoted.group().length())).toCharArray();
    int depth = 0;
    for (int at = 0; at < outline.length; at++) {
      char here = outline[at];
      depth -= here == ')' || here == ']' ? 1 : 0;
      outline[at] = depth > 0 ? '_' : here;
      depth += here == '(' || here == '[' ? 1 : 0;
    }
    return new String(outline);
  }

  /** Respells SQL on one line. It then reads the same under any standard_conforming_strings. */
  public static String oneLine(String sql) {
    return QUOTED_OR_BREAK.matcher(sql).replaceAll(part -> Matcher.quoteReplacement(respelt(part)));
  }

  private static String respelt(MatchResult part) {
    String text = part.group();
    boolean unprintable = UNPRINTABLE.matcher(text).find();
    return switch (text.charAt(0)) {
      case '"' -> unprintable ? "U&" + escaped(text, "\\\\%04X") : text;
      case '\'' -> unprintable || text.contains("\\") ? "E" + escaped(text, "\\\\u%04X") : text;
      default -> " ";
    };
  }

  private static String escaped(String quoted, String form) {
    return UNPRINTABLE
        .matcher(quoted.replace("\\", "\\\\"))
        .replaceAll(character -> form.formatted((int) character.group().charAt(0)));
  }
}
