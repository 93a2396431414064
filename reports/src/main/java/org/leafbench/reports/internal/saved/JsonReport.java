package org.leafbench.reports.internal.saved;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.leafbench.reports.Column;
import org.leafbench.reports.Report;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.ColumnKind;
import org.leafbench.reports.internal.rows.Ratios;

/** The whole report as JSON: the form in which results are saved. */
public final class JsonReport {
  public static final int FORMAT_VERSION = 1;

  public static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private static final Pattern WHOLE_NUMBER = Pattern.compile("[1-9]\\d{0,8}");

  private JsonReport() {}

  public static void write(RowSchema schema, Report report, Writer out) throws IOException {
    try (JsonGenerator json = MAPPER.createGenerator(out).useDefaultPrettyPrinter()) {
      writeReport(schema, report, json);
    }
    out.write('\n');
  }

  /** Returns a report on one line. */
  public static String line(RowSchema schema, Report report) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = MAPPER.createGenerator(line)) {
      writeReport(schema, report, json);
    }
    return line + "\n";
  }

  /** Returns a cell on one line. */
  public static String line(Result cell) throws IOException {
    StringWriter line = new StringWriter();
    try (JsonGenerator json = MAPPER.createGenerator(line)) {
      writeResult(RowSchema.CELLS.columns(), cell, json);
    }
    return line + "\n";
  }

  private static void writeReport(RowSchema schema, Report report, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeNumberField("format_version", FORMAT_VERSION);

    json.writeStringField("kind", schema.kind());
    json.writeObjectField("environment", DatabasePlan.environment(report));
    Optional<DatabasePlan> plan = DatabasePlan.of(report);
    if (plan.isPresent()) {
      json.writeObjectField(DatabasePlan.KEY, plan.get());
    }
    json.writeArrayFieldStart("results");
    for (Result result : report.results()) {
      writeResult(schema.columns(), result, json);
    }
    json.writeEndArray();
    json.writeObjectField("notes", report.notes());
    json.writeObjectField("failures", report.failures());
    json.writeEndObject();
  }

  private static void writeResult(List<Column<?>> columns, Result result, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    for (Column<?> column : columns) {
      json.writeFieldName(column.name());
      Object value = result.find(column);
      if (value instanceof Double ratio && column.kind() == ColumnKind.RATIO) {
        json.writeNumber(Ratios.exact(ratio));
      } else if (value instanceof String label
          && column.kind() == ColumnKind.LABEL
          && WHOLE_NUMBER.matcher(label).matches()) {
        json.writeNumber(label);
      } else {
        // On one line: a histogram would otherwise take hundreds.
        json.writeRawValue(MAPPER.writeValueAsString(value));
      }
    }
    json.writeEndObject();
  }
}
