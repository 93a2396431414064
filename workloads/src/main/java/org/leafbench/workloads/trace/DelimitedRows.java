package org.leafbench.workloads.trace;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV, TSV, one key a line, and the clients' unaligned modes. */
final class DelimitedRows implements Rows {
  /**
   * How cells are written.
   *
   * @param escaped whether a backslash starts an escape
   * @param nulls whether a row of empty cells is a row of nulls
   */
  record Style(char delimiter, boolean escaped, boolean nulls) {}

  private final TextInput text;
  private final Style style;
  private final Iterator<Row> records;

  /** In the output of {@code psql -t} every row starts with a space, and an empty line follows. */
  private final boolean indented;

  private @Nullable Row ahead;
  private @Nullable Row first;
  private @Nullable Row multiline;
  private long rows;
  private long emptyLines;
  private boolean belowFooter;
  private boolean provedHeader;

  DelimitedRows(TextInput text, List<String> head, int skip, Style style) {
    this.text = text;
    this.style = style;
    this.indented =
        head.size() > 1 && head.stream().limit(head.size() - 1L).allMatch(l -> l.startsWith(" "));
    int leading = head.size() > 0 && head.get(0).strip().matches("sep=.?") ? skip + 1 : skip;
    this.records =
        Delimiters.parser(style.delimiter())
            .skipEmptyLines(false)
            .build(new CsvCells(style), text)
            .iterator();
    Row row;
    do {
      row = records.hasNext() ? records.next() : null;
    } while (row != null && row.line() <= leading);
    this.ahead = row;
  }

  @Override
  public @Nullable Row next() {
    for (Row row = ahead; row != null; row = ahead) {
      ahead = records.hasNext() ? records.next() : null;
      if (row.values().size() > 1 || !isTrimming(row)) {
        count(row);
        return row;
      }
    }
    if (multiline != null && text.hasOpenQuote()) {
      throw multiline.error("a quote is never closed, and swallows the lines after it. Close it.");
    }
    return null;
  }

  private void count(Row row) {
    belowFooter = false;
    if (row.isEmptyLine()) {
      emptyLines++;
    } else if (rows++ == 0) {
      first = row;
    }
    if (row.spansLines()) {
      multiline = row;
    }
  }

  private boolean isTrimming(Row row) {
    String line = row.cell(0);
    if (belowFooter && Footer.isSignOff(line)) {
      return true;
    }
    if (ahead == null && (line.equals("\\.") || (indented && row.isEmptyLine()))) {
      return true;
    }
    long stated = Footer.count(line);
    if (stated < 0 || !isFooter(stated)) {
      return false;
    }
    provedHeader |= stated < rows && emptyLines == 0;
    belowFooter = true;
    rows = 0;
    emptyLines = 0;
    return true;
  }

  /**
   * In a file of one column a key may read like a footer. It is one only if it ends a result and
   * counts the rows above it, less a header and a title.
   */
  private boolean isFooter(long stated) {
    Row next = ahead;
    boolean ends =
        next == null
            || Footer.isSignOff(next.cell(0))
            || (first != null && next.values().equals(first.values()));
    return style.delimiter() != Delimiters.NONE
        || (ends && stated >= rows - 2 && stated <= rows + emptyLines);
  }

  @Override
  public String format() {
    return (style.delimiter() == Delimiters.NONE ? "one key a line" : "delimited text")
        + (style.escaped() ? " with backslash escapes (--delimiter keeps them as written)" : "");
  }

  @Override
  public boolean hintsAtDecimalComma() {
    return style.delimiter() == ';';
  }

  @Override
  public boolean provedHeader() {
    return provedHeader;
  }
}
