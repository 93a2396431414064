package org.leafbench.workloads.trace;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * JSON lines, or an array of rows, which may lie within one object. The columns are the fields of
 * the first rows, nested ones by dotted name, and a field that a row lacks is null.
 */
final class JsonRows implements Rows {
  private static final Pattern START =
      Pattern.compile(
          "(?:\\s*+//.*+)*+\\s*+(\\{\\s*+\"|\\[\\s*+([\\[{\"\\]]|(null|-?[\\d.eE+]++)\\s*+[,\\]]))");
  static final JsonFactory PARSERS =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .build();
  private static final int MOST_COLUMNS = 10_000;

  private final JsonParser json;
  private final boolean arrayPerLine;
  private final @Nullable JsonEnvelope envelope;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Deque<Row> sample = new ArrayDeque<>();
  private boolean sampling = true;

  JsonRows(TextInput text, List<String> head) throws IOException {
    json = PARSERS.createParser(text);
    envelope = JsonEnvelope.of(text.head());
    List<String> lines = head.stream().filter(line -> !line.isBlank()).limit(2).toList();
    arrayPerLine =
        lines.size() == 2
            && lines.stream().allMatch(line -> line.strip().matches("\\[\\s*+[^\\[{].*]"));
    for (Row row = read(); row != null; row = sample.size() < Formats.SAMPLE_ROWS ? read() : null) {
      sample.add(row);
    }
    sampling = false;
    if (columns.isEmpty() && !sample.isEmpty()) {
      throw sample
          .getFirst()
          .error("no field holds a plain value. If the rows are in an inner array, export that.");
    }
  }

  static boolean starts(String head) {
    return START.matcher(head).lookingAt();
  }

  @Override
  public @Nullable Row next() throws IOException {
    return sample.isEmpty() ? read() : sample.remove();
  }

  private @Nullable Row read() throws IOException {
    try {
      if (envelope != null) {
        return envelope.nextRow(json) ? row(json.currentToken()) : null;
      }
      JsonToken token = json.nextToken();
      while (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && opensRows())) {
        token = json.nextToken();
      }
      return token == null ? null : row(token);
    } catch (JsonProcessingException e) {
      throw Row.error(
          json.currentLocation().getLineNr(),
          "it is not valid JSON ("
              + e.getOriginalMessage().replaceFirst("(?s)( \\(|: ).*", "")
              + "). Mend it; COPY doubles backslashes, so export JSON with psql -At.");
    }
  }

  private boolean opensRows() {
    return !arrayPerLine && json.getParsingContext().getParent().inRoot();
  }

  private Row row(JsonToken start) throws IOException {
    long line = json.currentTokenLocation().getLineNr();
    List<@Nullable String> values = new ArrayList<>();
    values.add(null);
    if (start == JsonToken.START_ARRAY) {
      for (int i = 1; json.nextToken() != JsonToken.END_ARRAY; i++) {
        value(Integer.toString(i), values);
      }
    } else if (start == JsonToken.START_OBJECT) {
      fields("", values);
    } else if (start != JsonToken.VALUE_NULL) {
      value("1", values);
    }
    return new Row(line, values);
  }

  private void fields(String prefix, List<@Nullable String> values) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = prefix.isEmpty() ? json.currentName() : prefix + json.currentName();
      json.nextToken();
      value(name, values);
    }
  }

  private void value(String name, List<@Nullable String> values) throws IOException {
    switch (json.currentToken()) {
      case START_OBJECT -> fields(name + ".", values);
      case START_ARRAY -> {
        json.skipChildren();
        if (columns.containsKey(name)) {
          // Not a null: as a key, it is to fail as any value of the wrong type does.
          put(name, "[...]", values);
        }
      }
      case VALUE_NULL -> put(name, null, values);
      default -> put(name, json.getText(), values);
    }
  }

  private void put(String name, @Nullable String value, List<@Nullable String> values) {
    if (sampling && columns.size() < MOST_COLUMNS) {
      columns.putIfAbsent(name, columns.size());
    }
    Integer column = columns.get(name);
    if (column != null) {
      while (values.size() <= column) {
        values.add(null);
      }
      if (values.set(column, value) != null) {
        throw Row.error(
            json.currentLocation().getLineNr(),
            "two fields have the dotted name " + Row.quote(name) + ". Rename one.");
      }
    }
  }

  @Override
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  @Override
  public String format() {
    return envelope == null ? "JSON" : "JSON, from the array " + envelope;
  }
}
