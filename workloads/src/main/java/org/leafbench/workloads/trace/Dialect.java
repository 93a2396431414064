package org.leafbench.workloads.trace;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's lines fall into cells.
 *
 * @param headerLine the line above the rule that a database client draws under its header; else 0
 * @param boxed whether each line starts and ends with the delimiter, as {@code mysql} prints it
 */
record Dialect(char delimiter, long headerLine, boolean boxed) {
  /** A noncharacter, which delimits and quotes nothing. */
  static final char NONE = 0xFFFF;

  private static final char NO_QUOTE = 0xFFFE;
  private static final int SAMPLE_ROWS = 1000;

  /** The earlier wins a tie, since commas also occur inside numbers and text. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', '│', ',');

  private static final Pattern RULE = Pattern.compile("(?=.*[-─═]{2})[-+|:= \\u2500-\\u257F]+");
  private static final Pattern TRIMMINGS =
      Pattern.compile(
          "\\(\\d+ \\p{L}[\\p{L}() ]*\\)|\\d+ rows? (in set|selected).*|Empty set.*|Time: [\\d.,]+"
              + " ms.*|sep=.?|\\\\\\.");

  static Dialect detect(String head, @Nullable Character given) {
    List<String> lines = head.lines().limit(40).map(String::strip).toList();
    int rule =
        IntStream.range(1, lines.size())
            .filter(
                i ->
                    RULE.matcher(lines.get(i)).matches()
                        && !lines.get(i - 1).isEmpty()
                        && isClientTable(lines, i))
            .findFirst()
            .orElse(0);
    if (rule > 0) {
      String above = lines.get(rule - 1);
      char bar = above.indexOf('│') >= 0 ? '│' : '|';
      return new Dialect(
          given != null ? given : above.indexOf(bar) >= 0 ? bar : NONE,
          rule,
          above.charAt(0) == bar);
    }
    if (given != null) {
      return new Dialect(given, 0, false);
    }
    Dialect best = new Dialect(NONE, 0, false);
    double bestShare = 0.5;
    for (char candidate : DELIMITERS) {
      Dialect dialect = new Dialect(candidate, 0, false);
      List<Row> rows;
      try {
        rows = dialect.sample(head);
      } catch (CsvParseException quotesDoNotFit) {
        continue;
      }
      int width = usualWidth(rows);
      double share =
          rows.stream().filter(row -> row.cells().size() == width).count() / (double) rows.size();
      if (width > 1 && share > bestShare) {
        best = dialect;
        bestShare = share;
      }
    }
    return best;
  }

  /** Tells a header's rule from a title's underline, and from the top of a box. */
  private static boolean isClientTable(List<String> lines, int rule) {
    String above = lines.get(rule - 1);
    String below = rule + 1 < lines.size() ? lines.get(rule + 1) : "";
    if (lines.get(rule).matches("[+┌].*")) {
      return above.startsWith("|");
    }
    return above.matches(".*[|│].*")
        || (lines.get(rule).matches("[-─]+") && !below.matches(".*[\t;|,].*|"));
  }

  static int usualWidth(List<Row> rows) {
    Map<Integer, Long> counts =
        rows.stream()
            .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()));
    return counts.entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  CsvReader<CsvRecord> reader(Reader text) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .quoteCharacter(headerLine > 0 ? NO_QUOTE : '"')
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(delimiter == '\t')
        .trimWhitespacesAroundQuotes(delimiter != '\t')
        .ofCsvRecord(text);
  }

  List<Row> sample(String head) {
    try (Stream<CsvRecord> records = reader(new StringReader(head)).stream()) {
      return records.flatMap(record -> Stream.ofNullable(row(record))).limit(SAMPLE_ROWS).toList();
    }
  }

  /** Returns a record's cells, or null for a blank line, a border or a footer. */
  @Nullable Row row(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFields());
    cells.replaceAll(Dialect::trim);
    Row row = new Row(record.getStartingLineNumber(), cells);
    if (row.reach() == 0 || isDecoration(row)) {
      return null;
    }
    return boxed && cells.size() > 2
        ? new Row(row.line(), cells.subList(1, cells.size() - 1))
        : row;
  }

  private boolean isDecoration(Row row) {
    String first = row.cell(0);
    // Spares most rows the patterns, which only match text with a space, a sign or a box line.
    if (first.isEmpty() || (Character.isDigit(first.charAt(0)) && !first.contains(" row"))) {
      return false;
    }
    String whole = row.reach() == 1 ? first : String.join(String.valueOf(delimiter), row.cells());
    return RULE.matcher(whole).matches() || TRIMMINGS.matcher(whole).matches();
  }

  /**
   * Also takes off no-break spaces, and the {@code ="..."} that keeps a spreadsheet from rounding.
   */
  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isBlank(cell.charAt(from))) {
      from++;
    }
    while (to > from && isBlank(cell.charAt(to - 1))) {
      to--;
    }
    boolean formula = to - from > 2 && cell.startsWith("=\"", from) && cell.charAt(to - 1) == '"';
    return formula ? cell.substring(from + 2, to - 1) : cell.substring(from, to);
  }

  private static boolean isBlank(char character) {
    return character <= ' ' || Character.isSpaceChar(character) || character == 0x200B;
  }
}
