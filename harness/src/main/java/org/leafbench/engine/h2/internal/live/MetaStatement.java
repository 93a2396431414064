package org.leafbench.engine.h2.internal.live;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.h2.util.StringUtils;

/**
 * A cursor over a statement in H2's meta table, or over a part of one. H2 wrote the statement, so
 * its keywords are in upper case and every name is quoted. It is only read, never run.
 */
final class MetaStatement {
  /** A quoted name or string, a word or number, or a sign. */
  private static final Pattern TOKEN =
      Pattern.compile("(?:U&)?(?:(?:\"[^\"]*+\")++|(?:'[^']*+')++)|\\w++|\\S");

  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:\\\\|\\+(\\p{XDigit}{6})|(\\p{XDigit}{4}))");

  private final List<String> tokens;
  private int next;

  MetaStatement(String sql) {
    this(TOKEN.matcher(sql).results().map(token -> token.group()).toList());
  }

  private MetaStatement(List<String> tokens) {
    this.tokens = tokens;
  }

  /** Returns a cursor of its own over what is left. */
  MetaStatement rest() {
    return new MetaStatement(tokens.subList(next, tokens.size()));
  }

  /** Returns the token this far ahead, or "" past the end. */
  String peek(int ahead) {
    return next + ahead < tokens.size() ? tokens.get(next + ahead) : "";
  }

  String take() {
    return tokens.get(next++);
  }

  boolean takeIf(String token) {
    boolean found = peek(0).equals(token);
    next += found ? 1 : 0;
    return found;
  }

  boolean atName() {
    return peek(0).endsWith("\"");
  }

  /** Tells whether these tokens come one after another, anywhere in it. */
  boolean contains(String... sequence) {
    return Collections.indexOfSubList(tokens, List.of(sequence)) >= 0;
  }

  /** Tells whether two tokens follow each other in what is left, and not in an expression. */
  boolean hasOutsideParentheses(String first, String second) {
    int depth = 0;
    for (int ahead = 0; !peek(ahead).isEmpty(); ahead++) {
      depth += peek(ahead).equals("(") ? 1 : 0;
      depth -= peek(ahead).equals(")") ? 1 : 0;
      if (depth == 0 && peek(ahead).equals(first) && peek(ahead + 1).equals(second)) {
        return true;
      }
    }
    return false;
  }

  boolean mentions(H2Schema.Name object) {
    return contains(
        StringUtils.quoteIdentifier(object.schema()),
        ".",
        StringUtils.quoteIdentifier(object.name()));
  }

  /** Takes everything up to the next name, and returns it with single spaces. */
  String keywords() {
    List<String> words = new ArrayList<>();
    while (!atName() && next < tokens.size()) {
      words.add(take());
    }
    return String.join(" ", words);
  }

  /** Takes a quoted name or string, and returns its text: H2 escapes all but ASCII. */
  String text() {
    if (takeIf("STRINGDECODE")) {
      return StringUtils.javaDecode(list().get(0).text());
    }
    String token = take();
    boolean escaped = token.startsWith("U&");
    String quote = token.substring(token.length() - 1);
    String text =
        token.substring(escaped ? 3 : 1, token.length() - 1).replace(quote + quote, quote);
    if (!escaped) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            found -> {
              String hex = found.group(1) == null ? found.group(2) : found.group(1);
              return Matcher.quoteReplacement(
                  hex == null ? "\\" : Character.toString(Integer.parseInt(hex, 16)));
            });
  }

  /** Takes {@code "schema"."name"}. A domain of H2 1.4 has no schema. */
  H2Schema.Name name() {
    String first = text();
    return takeIf(".") ? new H2Schema.Name(first, text()) : new H2Schema.Name("", first);
  }

  /** Takes everything to the end of the next list in parentheses, and returns the list's items. */
  List<MetaStatement> list() {
    while (!takeIf("(")) {
      take();
    }
    List<MetaStatement> items = new ArrayList<>();
    int start = next;
    int depth = 1;
    while (depth > 0) {
      String token = take();
      depth += token.equals("(") || token.equals("[") ? 1 : 0;
      depth -= token.equals(")") || token.equals("]") ? 1 : 0;
      if (depth == 0 || (depth == 1 && token.equals(","))) {
        if (next - 1 > start) {
          items.add(new MetaStatement(tokens.subList(start, next - 1)));
        }
        start = next;
      }
    }
    return items;
  }
}
