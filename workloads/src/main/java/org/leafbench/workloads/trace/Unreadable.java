package org.leafbench.workloads.trace;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafbench.workloads.BadInputException;

/** Refuses the clients' modes that have no reader, and would otherwise pass for text keys. */
final class Unreadable {
  static final String EXPORT_AGAIN =
      "Export the key columns as CSV or TSV: psql --csv, mysql --batch or sqlite3 -csv -header.";
  static final String BINARY =
      "holds binary data. Export the keys as text, plain or gzipped, and a binary column through"
          + " HEX() or encode(column, 'hex').";

  private record Markup(String name, Pattern start) {
    Markup(String name, String start) {
      this(name, Pattern.compile(start));
    }
  }

  private static final String TCL_WORD = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
  private static final List<Markup> MARKUPS =
      List.of(
          new Markup("XML", "<\\?xml |<resultset "),
          new Markup("HTML", "(?i)<(table|tr|html|!doctype)[ >]"),
          new Markup("LaTeX", "\\\\begin\\{(tabular|longtable|center)}"),
          new Markup("AsciiDoc", "\\[(options=\"header\",)?cols=\""),
          new Markup("troff", "\\.LP$"),
          new Markup("SQL statements", "INSERT INTO .*VALUES|PRAGMA foreign_keys="),
          new Markup("sqlite3's tcl mode", TCL_WORD + "(?: " + TCL_WORD + ")++$"));

  private static final String LITERAL = "(?:X?(?:'[^']*+')++|NULL|[-+.\\deE]++)";
  private static final Pattern LITERALS = Pattern.compile(LITERAL + "(?:," + LITERAL + ")*+");
  private static final Pattern BOXED_LITERAL = Pattern.compile("│ X?'[^│]*' +│");
  private static final Pattern PAIR = Pattern.compile("[\\p{L}_?][\\p{L}\\w?]*+ *[|│,].*");
  private static final Pattern PADDED_NUMBER = Pattern.compile(" *-?\\d+ .*");

  private Unreadable() {}

  static void refuseFence(List<String> head) {
    if (!head.isEmpty() && head.get(0).matches("\\s*```\\w*\\s*")) {
      throw Row.error(1, "it is a Markdown code fence. Remove it, and the one at the end.");
    }
  }

  /** A stray control character is text, but not many, nor one among bytes that are not UTF-8. */
  static void refuseBinary(List<String> head, boolean notUtf8) {
    int[] lines =
        IntStream.range(0, head.size())
            .filter(i -> head.get(i).chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\f'))
            .toArray();
    if (lines.length > 0 && (notUtf8 || 4 * lines.length > head.size())) {
      throw new BadInputException("line " + (lines[0] + 1) + " " + BINARY);
    }
  }

  static void refuseMarkup(List<String> head) {
    List<String> lines = head.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    for (Markup markup : MARKUPS) {
      if (lines.stream().limit(2).anyMatch(line -> markup.start().matcher(line).lookingAt())) {
        throw refusal(markup.name());
      }
    }
    List<String> literals = lines.stream().filter(LITERALS.asMatchPredicate()).toList();
    if (2 * literals.size() > lines.size()
        && literals.stream().anyMatch(line -> line.contains("'"))) {
      throw refusal("sqlite3's quote mode");
    }
    long boxed = lines.stream().filter(line -> line.startsWith("│")).count();
    if (2 * lines.stream().filter(BOXED_LITERAL.asPredicate()).count() >= Math.max(1, boxed)) {
      throw refusal("sqlite3's qbox mode");
    }
  }

  /** Without its record lines, {@code psql -x} prints pairs whose names come round in a cycle. */
  static void refuseBareRecords(List<String> head) {
    List<String> lines =
        head.stream().filter(line -> !line.isBlank() && !Grids.isRule(line)).toList();
    List<String> names =
        lines.stream()
            .filter(PAIR.asMatchPredicate())
            .map(line -> line.split("[|│,]", 2)[0])
            .toList();
    if (names.size() < 2 || !lines.get(0).startsWith(names.get(0))) {
      return;
    }
    int period = names.subList(1, names.size()).indexOf(names.get(0)) + 1;
    if (period > 0
        && names.size() >= 2 * period
        && 2 * names.size() > lines.size()
        && lines.get(0).split("[|│,]", -1).length == 2
        && IntStream.range(0, names.size())
            .allMatch(i -> names.get(i).equals(names.get(i % period)))) {
      throw new BadInputException(
          "it looks like psql's expanded output with no line to mark each record. Export it again"
              + " without -x, or add --header no if these are rows of two columns.");
    }
  }

  /** With {@code -t}, psql prints no rule to show where a column or a wrapped value ends. */
  static void refuseBareColumns(List<String> head) {
    List<String> lines = head.stream().filter(line -> !line.isBlank()).toList();
    List<String> spaced =
        lines.stream()
            .filter(line -> line.strip().contains(" ") && !KeyType.looksTyped(line.strip()))
            .toList();
    List<String> numbered = spaced.stream().filter(PADDED_NUMBER.asMatchPredicate()).toList();
    boolean rightAligned =
        2 * numbered.size() > lines.size()
            && numbered.stream()
                    .map(line -> line.replaceFirst("(?<=\\d) .*", "").length())
                    .distinct()
                    .count()
                == 1
            && (head.get(head.size() - 1).isEmpty()
                || numbered.stream().anyMatch(line -> line.startsWith(" ")));
    long uuids =
        spaced.stream().filter(line -> KeyType.UUID.parse(line.split(" ", 2)[0]) != null).count();
    if (rightAligned || 2 * uuids > lines.size()) {
      throw refusal("columns with only a space between them");
    }
    int widest = lines.stream().mapToInt(String::length).max().orElse(0);
    if (lines.stream().anyMatch(line -> line.startsWith(" "))
        && lines.stream().anyMatch(line -> line.length() == widest && line.matches(".*[+↵]"))) {
      throw refusal("psql's output with a value that spans lines");
    }
  }

  private static BadInputException refusal(String format) {
    return new BadInputException(
        "it looks like "
            + format
            + ", which cannot be read as a trace. "
            + EXPORT_AGAIN
            + " If each whole line is a key, add --delimiter none.");
  }
}
