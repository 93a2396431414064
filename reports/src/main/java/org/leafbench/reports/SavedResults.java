package org.leafbench.reports;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.reports.internal.saved.DatabasePlan;
import org.leafbench.reports.internal.saved.JsonReport;
import org.leafbench.reports.internal.saved.RowSchema;
import org.leafbench.reports.internal.view.ReportView;

/** Reads what {@code --out} or {@code --format json} saved, in any format version so far. */
public final class SavedResults {
  static final String FILE = "results.json";

  private SavedResults() {}

  /** Returns the file that a run saves when it ends. */
  public static Optional<Path> finishedIn(Path folder) {
    return Optional.of(folder.resolve(FILE)).filter(Files::exists);
  }

  /** Returns the journal of a run that has not ended, or was killed. */
  public static Optional<Path> journalIn(Path folder) {
    return Optional.of(folder.resolve(Journal.FILE)).filter(Files::exists);
  }

  static boolean areIn(Path folder) {
    return finishedIn(folder).or(() -> journalIn(folder)).isPresent();
  }

  /**
   * Returns what a path stands for: itself, or the folders of results in it. Shards count for more
   * than the folder's own results, which are an earlier merge of them.
   */
  public static List<Path> under(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    List<Path> inside;
    try (Stream<Path> children = Files.list(path)) {
      inside = children.filter(SavedResults::areIn).sorted().toList();
    }
    List<Path> shards =
        inside.stream()
            .filter(child -> child.getFileName().toString().startsWith("shard-"))
            .toList();
    return !areIn(path) ? inside : shards.isEmpty() ? List.of(path) : shards;
  }

  /**
   * Reads a file, or a folder's run. A journal is newer than the results beside it.
   *
   * @throws IOException with a message for people, which names the file
   */
  public static Report read(Path path) throws IOException {
    Path file = Files.isDirectory(path) ? journalIn(path).orElse(path.resolve(FILE)) : path;
    if (!Files.isReadable(file)) {
      throw new IOException(file + (Files.exists(file) ? " may not be read." : " does not exist."));
    }
    try {
      Report report = file.toString().endsWith(".jsonl") ? Journal.read(file) : readJson(file);
      PlanPart.of(report);
      return report;
    } catch (JsonProcessingException e) {
      throw new IOException(
          file
              + " is not leafbench's JSON, or is cut short"
              + (e.getLocation() == null ? "." : ", at line " + e.getLocation().getLineNr() + "."),
          e);
    } catch (IllegalArgumentException | CharConversionException e) {
      throw new IOException(file + " cannot be read: " + e.getMessage() + ".", e);
    }
  }

  /**
   * Takes two passes, so that no order of the fields is needed and no tree of the whole is held.
   */
  private static Report readJson(Path file) throws IOException {
    ObjectNode head = JsonReport.MAPPER.createObjectNode();
    try (JsonParser json = JsonReport.MAPPER.createParser(file.toFile())) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_ARRAY && name.equals("results")) {
          json.skipChildren();
          head.putArray(name);
        } else {
          head.set(name, json.readValueAsTree());
        }
      }
    }
    Report empty = head(head);
    ReportView view = view(head);
    List<Result> results = new ArrayList<>();
    try (JsonParser json = JsonReport.MAPPER.createParser(file.toFile())) {
      json.nextToken();
      while (!"results".equals(json.nextFieldName())) {
        json.nextToken();
        json.skipChildren();
      }
      json.nextToken();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        results.add(result(view.schema(), json.readValueAsTree()));
      }
    }
    Report report = empty.with(results);
    (DatabasePlan.of(report).isPresent() ? ReportView.of(report) : view).checkSaved(results);
    return report;
  }

  /** Reads all of a report but its results. */
  static Report head(JsonNode json) {
    if (!json.path("format_version").isInt() || !json.path("results").isArray()) {
      throw new IllegalArgumentException(
          "it has no format_version and results, so leafbench did not write it");
    }
    int version = json.get("format_version").asInt();
    if (version > JsonReport.FORMAT_VERSION) {
      throw new IllegalArgumentException(
          "its format, version " + version + ", needs a newer leafbench");
    }

    Map<String, String> environment = new LinkedHashMap<>();
    json.path("environment").forEachEntry((name, value) -> environment.put(name, value.asText()));
    if (json.hasNonNull(DatabasePlan.KEY)) {
      environment.put(DatabasePlan.KEY, json.get(DatabasePlan.KEY).toString());
    }
    return new Report(
        view(json).kind(),
        environment,
        List.of(),
        json.path("notes").valueStream().map(JsonNode::asText).toList(),
        json.path("failures").valueStream().map(JsonNode::asText).toList());
  }

  private static ReportView view(JsonNode head) {
    return ReportView.named(head.path("kind").asText("run"));
  }

  static Result result(RowSchema schema, JsonNode json) {
    Map<Column<?>, Object> values = new LinkedHashMap<>();
    for (Column<?> column : schema.columns()) {
      if (json.hasNonNull(column.name())) {
        try {
          values.put(
              column, JsonReport.MAPPER.convertValue(json.get(column.name()), column.type()));
        } catch (IllegalArgumentException e) {
          throw new IllegalArgumentException("a result has a bad value for " + column, e);
        }
      } else if (schema.required().contains(column)) {
        throw new IllegalArgumentException("a result has no " + column);
      }
    }
    return new Result(values);
  }
}
