package org.leafbench.reports.internal.page;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.Cliff;
import org.leafbench.reports.internal.rows.ColumnKind;
import org.leafbench.reports.internal.saved.JsonReport;

/**
 * The figures for the report page, as lines of JSON. Each row has a line with its own charts, which
 * the page parses only when that row is chosen. The last line has the table and the other charts.
 */
final class PageData {
  /** Histograms have fewer bars in a report of more rows than this, to keep the file small. */
  private static final int MANY_ROWS = 1000;

  /** A series: its name, and how many of the next rows are its own. */
  record Group(String name, int size) {}

  /** A {@link ChartSet} with its charts packed. */
  record PackedSet(String name, Map<String, List<List<Object>>> sections) {}

  private PageData() {}

  static void write(Page content, Writer out) throws IOException {
    List<RowGroup> groups = content.groups();
    List<Result> rows = RowGroup.rowsOf(groups);
    ChartData charts = new ChartData();
    for (Result row : rows) {
      line(
          RowCharts.of(row, rows.size() > MANY_ROWS ? 40 : 250).stream().map(charts::pack).toList(),
          out);
    }
    List<Column<?>> columns =
        content.schema().columns().stream()
            .filter(column -> column.kind() != ColumnKind.DETAIL)
            .filter(column -> rows.stream().anyMatch(row -> row.has(column)))
            .toList();
    Map<String, Object> page = new LinkedHashMap<>();
    page.put("kind", content.schema().kind());
    page.put(
        "columns", columns.stream().map(column -> List.of(column.name(), column.kind())).toList());
    page.put("rows", rows.stream().map(row -> values(row, columns)).toList());
    page.put(
        "series",
        groups.stream().map(group -> new Group(group.name(), group.rows().size())).toList());
    page.put(
        "cliffs", IntStream.range(0, rows.size()).filter(i -> Cliff.isAt(rows.get(i))).toArray());
    page.put("views", content.chartSets().stream().map(set -> pack(set, charts)).toList());
    page.put("looks", charts.looks());
    line(page, out);
  }

  private static PackedSet pack(ChartSet set, ChartData data) {
    Map<String, List<List<Object>>> sections = new LinkedHashMap<>();
    set.sections()
        .forEach((id, charts) -> sections.put(id, charts.stream().map(data::pack).toList()));
    return new PackedSet(set.name(), sections);
  }

  private static List<@Nullable Object> values(Result row, List<Column<?>> columns) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Column<?> column : columns) {
      Object value = row.find(column);
      values.add(value instanceof Double number ? ChartData.rounded(number) : value);
    }
    return values;
  }

  /** Without a "<", nothing in the data can end the element that holds it. */
  private static void line(Object value, Writer out) throws IOException {
    out.write(JsonReport.MAPPER.writeValueAsString(value).replace("<", "\\u003c"));
    out.write('\n');
  }
}
