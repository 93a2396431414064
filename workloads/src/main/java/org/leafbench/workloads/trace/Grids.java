package org.leafbench.workloads.trace;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides whether a file is an aligned table, and finds its columns. */
final class Grids {
  private static final String BARS = "|│║";
  private static final Pattern RULE = Pattern.compile("(?=[-+|:= \\u2500-\\u257F]++\\z).*[-─═].*");

  private Grids() {}

  static boolean isRule(String line) {
    return RULE.matcher(line).matches();
  }

  /** Finds a table with a rule under its header or a box around it, or returns null. */
  static @Nullable Grid ruled(List<String> head) {
    for (int i = 0; i < Math.min(Formats.MOST_LEADING, head.size()); i++) {
      String line = head.get(i).strip();
      String next = i + 1 < head.size() ? head.get(i + 1).stripTrailing() : "";
      if (line.isEmpty() || isRule(line)) {
        continue;
      }
      boolean boxed =
          line.length() > 2 && isBar(line.charAt(0)) && line.endsWith(line.substring(0, 1));
      // No client indents a rule, so indented dashes are a value.
      boolean ruled = isRule(next) && !next.startsWith(" ");
      Grid grid = boxed ? box(head, i, next.strip()) : ruled ? open(head, i, next) : null;
      if (grid != null) {
        return grid;
      }
    }
    return null;
  }

  private static @Nullable Grid box(List<String> head, int top, String next) {
    String line = head.get(top).strip();
    char bar = line.charAt(0);
    boolean belowRule = top > 0 && isRule(head.get(top - 1));
    boolean more = top + 2 < head.size() && !head.get(top + 2).isBlank();
    // A row of dashes starts with a bar and a space, as of all rules only Markdown's may.
    if (isRule(next) && (more || next.charAt(0) == bar) && !(belowRule && next.charAt(0) == bar)) {
      return new Grid(top, true, next, bar, true, joints(next, 1));
    }
    if (belowRule) {
      String rule = head.get(top - 1).strip();
      return new Grid(top, false, rule, bar, true, joints(rule, 1));
    }
    return top == 0 && line.charAt(1) == ' '
        ? new Grid(
            top, false, line, bar, true, where(1, line.length() - 1, at -> line.charAt(at) == bar))
        : null;
  }

  private static @Nullable Grid open(List<String> head, int top, String rule) {
    String header = head.get(top);
    List<Integer> joints = joints(rule, 0);
    int bar = header.chars().filter(Grids::isBar).findFirst().orElse(' ');
    if (bar != ' ') {
      return joints.isEmpty() ? null : new Grid(top, true, rule, (char) bar, false, joints);
    }
    if (!rule.matches("[-─═ ]+") || KeyType.looksTyped(header.strip())) {
      return null;
    }
    List<Integer> gaps =
        where(1, rule.length() - 1, at -> rule.charAt(at) == ' ' && rule.charAt(at + 1) != ' ');
    gaps = gaps.stream().filter(at -> !rule.substring(0, at).isBlank()).toList();
    if (!gaps.isEmpty()) {
      Grid grid = new Grid(top, true, rule, ' ', false, gaps);
      List<String> names = grid.split(header);
      return names != null && names.stream().noneMatch(String::isBlank) ? grid : null;
    }
    return isOneColumnTable(head.subList(top, head.size()), rule)
        ? new Grid(top, true, rule, header.startsWith(" ") ? '|' : ' ', false, gaps)
        : null;
  }

  /** Dashes may also be a key, or a title's underline. A table shows by what is around them. */
  private static boolean isOneColumnTable(List<String> lines, String rule) {
    List<String> below = lines.stream().skip(2).filter(line -> !line.isBlank()).toList();
    if (below.isEmpty()) {
      return true;
    }
    List<String> rows =
        below.stream().filter(line -> Footer.count(line) < 0 && !Footer.isSignOff(line)).toList();
    boolean psql =
        lines.get(0).startsWith(" ")
            ? rows.stream().limit(3).allMatch(line -> line.startsWith(" "))
                && lines.get(0).stripTrailing().length() < rule.length()
                && rule.startsWith(rule.strip())
            : lines.get(0).endsWith(" ") && lines.get(0).length() == rule.length() + 1;
    boolean sqlite =
        lines.get(0).length() == rule.length()
            && rows.stream().allMatch(row -> row.codePointCount(0, row.length()) == rule.length());
    return psql
        || sqlite
        || (KeyType.looksTyped(below.get(0).strip()) && !below.get(0).contains(","));
  }

  /** Finds the columns of {@code psql -t} or of {@code sqlite3 -column}, or returns null. */
  static @Nullable Grid unruled(List<String> head, char delimiter) {
    List<String> lines = head.stream().filter(line -> !line.isBlank()).toList();
    if (lines.isEmpty()) {
      return null;
    }
    String first = lines.get(0);
    if (isBar(delimiter) || first.contains(" | ")) {
      char bar = isBar(delimiter) ? delimiter : '|';
      List<Integer> cuts =
          where(
              1,
              first.length(),
              at ->
                  first.charAt(at) == bar
                      && lines.stream().allMatch(line -> line.startsWith(" " + bar, at - 1)));
      if (!cuts.isEmpty() && lines.stream().allMatch(line -> line.startsWith(" "))) {
        String widest = " ".repeat(lines.stream().mapToInt(String::length).max().orElse(0));
        boolean marked =
            lines.stream()
                .anyMatch(line -> line.length() == widest.length() && line.matches(".*[+↵]"));
        return new Grid(0, false, marked ? widest : "", bar, false, cuts);
      }
    }
    return gutters(head, delimiter);
  }

  /** sqlite3 aligns every column left, with two spaces before it. A title may stand above. */
  private static @Nullable Grid gutters(List<String> head, char delimiter) {
    for (int top = 0; top == 0 || (top < 4 && head.size() > Formats.MOST_LEADING); top++) {
      List<int[]> lines =
          head.stream()
              .skip(top)
              .filter(line -> !line.isBlank())
              .map(line -> line.codePoints().toArray())
              .toList();
      int widest = lines.stream().mapToInt(line -> line.length).max().orElse(0);
      int indent = where(0, widest, at -> !isBlank(lines, at)).stream().findFirst().orElse(0);
      List<Integer> cuts =
          where(
              indent + 2,
              widest - 1,
              at -> isBlank(lines, at - 1) && isBlank(lines, at) && !isBlank(lines, at + 1));
      if (!cuts.isEmpty()
          && lines.stream()
              .noneMatch(
                  line ->
                      IntStream.of(line).limit(cuts.get(0) + 2L).anyMatch(c -> c == delimiter))) {
        return new Grid(top, false, " ".repeat(widest), ' ', false, cuts);
      }
    }
    return null;
  }

  private static boolean isBlank(List<int[]> lines, int position) {
    return lines.stream().allMatch(line -> position >= line.length || line[position] == ' ');
  }

  private static List<Integer> joints(String rule, int margin) {
    return where(margin, rule.length() - margin, at -> "-─═=: ".indexOf(rule.charAt(at)) < 0);
  }

  private static List<Integer> where(int from, int to, IntPredicate test) {
    return IntStream.range(from, to).filter(test).boxed().toList();
  }

  private static boolean isBar(int character) {
    return BARS.indexOf(character) >= 0;
  }
}
