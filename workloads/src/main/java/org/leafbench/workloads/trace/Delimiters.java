package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Finds the character that splits most lines into the same number of cells. */
final class Delimiters {
  /** A noncharacter, which delimits nothing. */
  static final char NONE = 0xFFFF;

  /** The earlier wins a tie, since commas also occur inside numbers and text. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', '│', ',');

  private Delimiters() {}

  static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(delimiter == '\t')
        .trimWhitespacesAroundQuotes(delimiter != '\t');
  }

  static char detect(List<String> head) {
    String text =
        String.join(
            "\n",
            head.stream()
                .filter(line -> !line.isBlank() && Footer.count(line) < 0)
                .filter(line -> Operation.named(line.strip()) != Operation.VACUUM)
                .toList());
    char best = NONE;
    double bestShare = 0.5;
    for (char candidate : CANDIDATES) {
      if (text.indexOf(candidate) < 0) {
        continue;
      }
      List<Integer> widths;
      try (Stream<CsvRecord> records = parser(candidate).ofCsvRecord(text).stream()) {
        widths = records.map(CsvRecord::getFieldCount).toList();
      } catch (CsvParseException quotesDoNotFit) {
        continue;
      }
      int usual = usual(widths);
      double share =
          widths.stream().filter(width -> width == usual).count() / (double) widths.size();
      if (usual > 1 && share > bestShare) {
        best = candidate;
        bestShare = share;
      }
    }
    return best;
  }

  /** Returns the commonest width, and the greatest of those that tie. */
  static int usual(List<Integer> widths) {
    return widths.stream().collect(groupingBy(width -> width, counting())).entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
