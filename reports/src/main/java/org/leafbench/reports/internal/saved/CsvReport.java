package org.leafbench.reports.internal.saved;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ColumnKind;
import org.leafbench.reports.internal.rows.Ratios;

/** A header and one line for each result. */
public final class CsvReport {
  /** What makes a spreadsheet take a cell for a formula, even after leading blanks. */
  private static final Pattern FORMULA = Pattern.compile("^(\\s*[=+\\-@]|[\\t\\r])");

  private CsvReport() {}

  public static void write(List<Column<?>> columns, List<Result> results, Writer out)
      throws IOException {
    List<Column<?>> flat =
        columns.stream().filter(column -> column.kind() != ColumnKind.DETAIL).toList();
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(flat.stream().map(Column::name).toList());
    for (Result result : results) {
      csv.writeRecord(flat.stream().map(column -> cell(column, result.find(column))).toList());
    }
    csv.flush();
  }

  private static String cell(Column<?> column, @Nullable Object value) {
    if (value instanceof Double number) {
      return column.kind() == ColumnKind.RATIO
          ? Ratios.exact(number)
          : BigDecimal.valueOf(number)
              .setScale(6, RoundingMode.HALF_EVEN)
              .stripTrailingZeros()
              .toPlainString();
    }
    if (value instanceof String text && FORMULA.matcher(text).find()) {
      return "'" + text;
    }
    return value == null ? "" : value.toString();
  }
}
