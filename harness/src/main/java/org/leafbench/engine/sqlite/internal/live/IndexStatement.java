package org.leafbench.engine.sqlite.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A CREATE INDEX statement without its comments and line breaks, cut around its columns.
 *
 * @param head all before the list of columns
 * @param terms each column or expression with its collation, but without its direction
 * @param tail the WHERE clause of a partial index, or nothing
 */
record IndexStatement(String head, List<String> terms, String tail) {
  private static final Pattern TOKEN =
      Pattern.compile(
          "'[^']*'|\"[^\"]*\"|`[^`]*`|\\[[^]]*]|(?<blank>(?:--[^\\n"
              + "]*|/\\*.*?(?:\\*/|\\z)|\\s+)++)|.",
          Pattern.DOTALL);
  private static final Pattern DIRECTION = Pattern.compile("(?i)(?<=[ )'\"`\\]])(asc|desc)$");
  private static final Pattern CALL =
      Pattern.compile("(?i)\\b(?!(IN|AND|OR|NOT|WHERE)\\b)\\w+ ?\\(");

  static IndexStatement parse(String sql) {
    List<String> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    int depth = 0;
    boolean closed = false;
    for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
      String text = token.group("blank") == null ? token.group() : " ";
      depth -= text.equals(")") ? 1 : 0;
      if (!closed && isCut(text, depth)) {
        pieces.add(piece.toString().strip());
        piece.setLength(0);
        closed = text.equals(")");
      } else {
        piece.append(text);
      }
      depth += text.equals("(") ? 1 : 0;
    }
    return new IndexStatement(
        pieces.get(0),
        pieces.stream()
            .skip(1)
            .map(term -> DIRECTION.matcher(term).replaceFirst("").strip())
            .toList(),
        piece.toString().strip());
  }

  private static boolean isCut(String token, int depth) {
    return depth == 0 ? token.equals("(") || token.equals(")") : depth == 1 && token.equals(",");
  }

  String term(int place) {
    return terms.get(place);
  }

  boolean isPartial() {
    return !tail.isEmpty();
  }

  /** Returns what follows WHERE, or nothing. */
  String condition() {
    return isPartial() ? tail.substring("WHERE".length()).strip() : "";
  }

  boolean isUnique() {
    return head.matches("(?is)CREATE UNIQUE\\b.*");
  }

  /** Returns the statement of an index that holds only those of its rows that meet a condition. */
  IndexStatement and(String condition) {
    String before = isPartial() ? "(" + condition() + ") AND " : "";
    return new IndexStatement(head, terms, "WHERE " + before + condition);
  }

  boolean hasCall() {
    return CALL.matcher(String.join(" ", terms) + " " + tail).find();
  }

  /** Returns the statement with these columns, in this order and in their directions. */
  String with(List<IndexDefinition.Column> columns) {
    return columns.stream()
        .map(column -> term(column.place()) + (column.descending() ? " DESC" : ""))
        .collect(Collectors.joining(", ", head + " (", ") " + tail))
        .strip();
  }
}
