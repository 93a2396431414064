package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.key.KeyBudget;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * Reads keys in insert order from CSV, TSV, JSON, a database client's output, or one key a line.
 */
public final class TraceReader {
  private static final long MAX_FILE_BYTES = 16L << 30;
  private static final int MAX_SAMPLE_LINES = 1 << 20;

  private @Nullable String columns;
  private @Nullable String operations;
  private @Nullable Character delimiter;
  private @Nullable Boolean header;
  private @Nullable Charset encoding;
  private @Nullable Boolean nullsFirst;
  private List<KeyDesign> designs = List.of();

  /** Picks the key's columns by name or number, each with an optional {@code :type}. */
  public TraceReader columns(String list) {
    columns = list;
    return this;
  }

  /** Picks, by name or number, the column that says insert, delete or vacuum. */
  public TraceReader operations(String column) {
    if (column.isBlank()) {
      throw new BadInputException("--operations needs the name or number of a column.");
    }
    operations = column.strip();
    return this;
  }

  /** Takes one character, {@code tab}, or {@code none}. */
  public TraceReader delimiter(String text) {
    String character =
        Map.of("tab", "\t", "\\t", "\t", "none", String.valueOf(Delimiters.NONE))
            .getOrDefault(text, text);
    if (character.length() != 1 || "\"\r\n".contains(character)) {
      throw new BadInputException(
          "--delimiter is one character, 'tab' or 'none', not '" + text + "'.");
    }
    delimiter = character.charAt(0);
    return this;
  }

  /** Takes {@code yes} or {@code no}. */
  public TraceReader header(String answer) {
    header =
        Choice.parse(answer).among("--header", new TreeMap<>(Map.of("yes", true, "no", false)));
    return this;
  }

  public TraceReader encoding(String name) {
    try {
      encoding = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "Unknown --encoding '" + name + "'. Write it like UTF-8 or windows-1251.", e);
    }
    return this;
  }

  /** Takes {@code first} or {@code last}: where NULL and empty values sort. */
  public TraceReader nulls(String place) {
    nullsFirst =
        Choice.parse(place).among("--nulls", new TreeMap<>(Map.of("first", true, "last", false)));
    return this;
  }

  /**
   * Takes the values of {@code --key}. A column that they name as text or binary may then hold
   * anything, even if most of it looks like numbers or dates.
   */
  public TraceReader keyDesigns(List<String> keys) {
    designs = keys.stream().map(KeyDesign::parse).toList();
    return this;
  }

  private List<ValueType> askedTypes(int part) {
    return designs.stream()
        .filter(design -> part < design.size())
        .map(design -> design.part(part).type())
        .toList();
  }

  /** Reads a file, which may be gzipped. */
  public Trace read(Path file) {
    try (InputStream bytes = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_FILE_BYTES) {
        throw new BadInputException(
            file + " is larger than 16 GiB. Export only the key columns, or fewer rows.");
      }
      return read(String.valueOf(file.getFileName()), bytes);
    } catch (IOException e) {
      throw new BadInputException(
          "Cannot read --trace "
              + file
              + ": "
              + (Files.exists(file) ? "it cannot be opened." : "there is no such file."),
          e);
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public Trace read(String name, InputStream bytes) {
    try {
      return read(name, new TextInput(bytes, encoding));
    } catch (IOException | UncheckedIOException | CsvParseException | BadInputException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String advice =
          cause instanceof ZipException || cause instanceof EOFException
              ? " (the gzip file is damaged or cut short)."
              : "";
      if (cause instanceof CsvParseException) {
        advice = " (" + e.getMessage() + "). Mend the quotes there.";
      }
      throw new BadInputException(name + ": " + cause.getMessage() + advice, e);
    }
  }

  private Trace read(String name, TextInput text) throws IOException {
    Rows rows = Formats.open(text, delimiter, nullsFirst != null, saysPairsAreData());
    List<Row> sample = sample(rows);
    Layout layout = new Layout(rows, sample, columns, operations, header);
    KeyBudget room = new KeyBudget("the trace");
    List<KeyColumn> key = layout.keyColumns(nullsFirst != null, this::askedTypes, room);
    OperationColumn kinds = layout.operationColumn();
    LineNumbers lines = new LineNumbers(room);
    boolean emptyLineIsNull = nullsFirst != null && layout.hasOneColumn();
    Consumer<Row> store =
        row -> {
          if ((emptyLineIsNull || !row.isEmptyLine())
              && layout.holdsData(row)
              && (kinds == null || kinds.append(row))) {
            for (KeyColumn column : key) {
              column.append(row);
            }
            lines.add(row.line());
            room.countKey();
          }
        };
    sample.forEach(store);
    RowRelay.drain(rows, store);
    if (rows.provedHeader() && !layout.hasHeader() && header == null) {
      throw new BadInputException(
          "its footer counts fewer rows than it has, so the first is a header. Add --header yes.");
    }
    if (lines.size() == 0) {
      throw Layout.noKeys();
    }
    TraceKeys keys = new TraceKeys(name, key, kinds, lines, nullsFirst);
    return new Trace(name, keys.ranks(), notes(keys, key, layout, text), keys);
  }

  /** Tells whether the flags rule out that two columns are the names and values of records. */
  private boolean saysPairsAreData() {
    return operations != null
        || Boolean.FALSE.equals(header)
        || (columns != null && columns.matches("\\d.*,.*"));
  }

  private static List<Row> sample(Rows rows) throws IOException {
    List<Row> sample = new ArrayList<>();
    int filled = 0;
    while (filled < Formats.SAMPLE_ROWS && sample.size() < MAX_SAMPLE_LINES) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      sample.add(row);
      filled += row.isEmptyLine() ? 0 : 1;
    }
    return sample;
  }

  private static List<String> notes(
      TraceKeys keys, List<KeyColumn> key, Layout layout, TextInput text) {
    List<String> notes = new ArrayList<>();
    notes.add(
        String.format(
                Locale.ROOT,
                "trace: %,d keys, %,d of them duplicates, sorted by %s. %s",
                keys.ranks().length,
                keys.duplicates(),
                key.stream().map(KeyColumn::toString).collect(joining(", ")),
                layout.describe())
            .strip());
    keys.noteOnOperations().or(() -> layout.noteOnOperations(key)).ifPresent(notes::add);
    if (text.guessedCodePage() && key.stream().anyMatch(KeyColumn::isText)) {
      notes.add("the trace is not UTF-8, and was read as windows-1252. --encoding names another.");
    }
    return notes;
  }
}
