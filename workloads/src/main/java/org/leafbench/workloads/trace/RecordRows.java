package org.leafbench.workloads.trace;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One field a line: {@code psql -x}, {@code mysql -E} and {@code sqlite3 -line}. None of them
 * quotes a value, so every record must repeat the names of the first, in order.
 */
final class RecordRows implements Rows {
  /** The pattern of a field captures its name and its value. */
  private record Style(String name, Pattern divider, Pattern field) {
    Style(String name, String divider, String field) {
      this(name, Pattern.compile(divider), Pattern.compile(field));
    }
  }

  private static final String PSQL = "psql's expanded output";
  private static final List<Style> DIVIDED =
      List.of(
          new Style("mysql's vertical output", "\\*+ \\d+\\. row \\*+", "(.+?):(?: (.*))?"),
          new Style(PSQL, "[-─═]\\[ RECORD \\d+ ].*", "([^|│║]+?) [|│║](?: (.*))?"),
          new Style(
              PSQL,
              "[+\\u2500-\\u257F][-─═](\\[ RECORD \\d+ ].*|[-+\\u2500-\\u257F]+)",
              "[|│║] ([^|│║ ][^|│║]*?) [|│║] (.*) [|│║]"),
          new Style(PSQL, "\\* Record \\d+", "(\\S+)(?: (.*))?"));
  private static final Style SQLITE = new Style("sqlite3's line mode", "", "(.+?) =(?: (.*))?");

  private final Lines lines;
  private final Style style;
  private final List<String> names = new ArrayList<>();
  private boolean named;

  private RecordRows(Lines lines, Style style) {
    this.lines = lines;
    this.style = style;
  }

  /** Returns null if the file is in none of these formats. */
  static @Nullable Rows open(Reader text, List<String> head, int skip) throws IOException {
    for (int i = 0; i < Math.min(Formats.MOST_LEADING, head.size()); i++) {
      String line = head.get(i).strip();
      for (Style style : DIVIDED) {
        if (line.matches(".* 1\\b.*") && style.divider().matcher(line).matches()) {
          return new RecordRows(new Lines(text, skip + i), style);
        }
      }
      if (i < 4 && isLineMode(head.subList(i, head.size()), i == 0)) {
        return new RecordRows(new Lines(text, skip + i), SQLITE);
      }
    }
    return null;
  }

  /** The first name opens a later record too, or else the only record has sqlite3's padding. */
  private static boolean isLineMode(List<String> lines, boolean atTop) {
    int sign = (lines.get(0) + " ").indexOf(" = ");
    if (sign < 1 || lines.get(0).substring(0, sign).matches(".*[,;|\t].*")) {
      return false;
    }
    String start = lines.get(0).substring(0, sign + 2).strip();
    for (int i = 2; i < lines.size(); i++) {
      if (lines.get(i - 1).isBlank() && lines.get(i).strip().startsWith(start)) {
        return true;
      }
    }
    return atTop
        && sign >= 5
        && lines.stream().anyMatch(line -> line.startsWith(" "))
        && lines.stream().allMatch(line -> line.isBlank() || line.startsWith(" =", sign));
  }

  @Override
  public @Nullable Row next() throws IOException {
    List<@Nullable String> values = new ArrayList<>();
    long start = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (!isBetweenRecords(line)) {
        start = values.isEmpty() ? lines.number() : start;
        values.add(value(line, values.size()));
        if (named ? values.size() == names.size() : endsFirstRecord()) {
          named = true;
          return new Row(start, values);
        }
      } else if (!values.isEmpty() && !line.isBlank()) {
        break;
      }
    }
    if (!values.isEmpty()) {
      throw lines.unclear("the record above is cut short");
    }
    return null;
  }

  private boolean endsFirstRecord() {
    String next = lines.peek();
    return next == null || isBetweenRecords(next) || next.strip().startsWith(names.get(0) + " =");
  }

  private boolean isBetweenRecords(String line) {
    return style.divider().matcher(line.strip()).matches()
        || Footer.count(line) >= 0
        || (!line.startsWith(" ") && Footer.isSignOff(line) && !names.contains("Time"))
        || line.isBlank();
  }

  private @Nullable String value(String line, int column) {
    Matcher field = style.field().matcher(line.stripTrailing());
    String name = field.matches() ? field.group(1).strip() : "";
    if (name.isEmpty() || (named && !name.equals(names.get(column)))) {
      throw lines.unclear(
          Row.quote(line.strip())
              + " is not the next field of "
              + style.name()
              + ": a value spans lines, or the names are left out");
    }
    if (!named) {
      names.add(name);
    }
    return field.group(2) == null ? null : Row.orNull(CsvCells.trim(field.group(2)));
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public String format() {
    return style.name();
  }
}
