package org.leafbench.scoreboard;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.leafbench.cli.Cli;
import org.leafbench.scoreboard.databases.Database;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Label;

/** The product, as a user sees it: a command line that prints JSON. */
final class Leafbench {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Leafbench() {}

  /** Gives no hints. A refusal is an explanation that says nothing. */
  static Explanation explain(Database database, Measured index) {
    try {
      return new Explanation(
          results(
              "explain",
              database.address(),
              "--table",
              index.schema() + "." + index.table(),
              "--index",
              index.index()),
          "");
    } catch (IOException e) {
      return new Explanation(List.of(), String.valueOf(e.getMessage()));
    }
  }

  /** Returns the plan for a whole database, as it is saved. It gives no hints either. */
  static JsonNode plan(Database database) throws IOException {
    return report("explain", database.address()).get("database_plan");
  }

  /** Returns the size of the files that hold the indexes, or else of the indexes. */
  static long space(Database database) throws IOException {
    Map<String, Long> sizes = new HashMap<>();
    for (JsonNode row : inspect(database)) {
      if (row.hasNonNull("file")) {
        sizes.put(row.get("file").asText(), row.get("file_bytes").asLong());
      } else {
        sizes.merge("", row.get("index_bytes").asLong(), Long::sum);
      }
    }
    return sizes.values().stream().mapToLong(bytes -> bytes).sum();
  }

  /** Reads every leaf of the labelled indexes, and gives them in the labels' order. */
  static List<Measured> measure(Database database, List<Label> labels) throws Exception {
    List<JsonNode> rows = inspect(database);
    // Workloads run faster than life, so InnoDB's purge is given half a minute to catch up.
    List<JsonNode> before = List.of();
    for (int wait = 0;
        wait < 15 && database.engine().isInnoDb() && mayBePurging(before, rows);
        wait++) {
      Thread.sleep(2000);
      before = rows;
      rows = inspect(database);
    }
    List<Measured> indexes = new ArrayList<>();
    for (Label label : labels) {
      JsonNode row = find(database.engine(), label, rows);
      String schema = row.path("schema").asText();
      String table = row.path("table").asText();
      indexes.add(
          new Measured(
              schema,
              table,
              row.path("index").asText(),
              row.path("index_bytes").asLong(),
              row.path("leaves").asLong(),
              Long.parseLong(
                  database.column(1, "SELECT COUNT(*) FROM " + schema + "." + table).get(0))));
    }
    return indexes;
  }

  /**
   * Where MySQL's fill is an estimate its dead entries are unknown, so its leaves must stand still.
   */
  private static boolean mayBePurging(List<JsonNode> before, List<JsonNode> now) {
    boolean unknown = now.stream().anyMatch(row -> !row.hasNonNull("dead_entries"));
    return hasDeadEntries(now) || (unknown && leaves(before) != leaves(now));
  }

  private static long leaves(List<JsonNode> rows) {
    return rows.stream().mapToLong(row -> row.path("leaves").asLong()).sum();
  }

  private static boolean hasDeadEntries(List<JsonNode> rows) {
    return rows.stream()
        .anyMatch(row -> row.path("dead_entries").asLong() * 100 > row.path("entries").asLong());
  }

  private static JsonNode find(Engine engine, Label label, List<JsonNode> rows) throws IOException {
    for (JsonNode row : rows) {
      String index = row.path("index").asText();
      boolean named =
          label.index().equals(Label.PRIMARY_KEY)
              ? engine.isPrimaryKey(label.table(), index)
              : index.equalsIgnoreCase(label.index());
      if (named && row.path("table").asText().equalsIgnoreCase(label.table())) {
        if (!pagesWereCounted(row)) {
          throw new IOException(label.name() + " was only estimated: " + row.path("caveat"));
        }
        return row;
      }
    }
    throw new IOException("there is no index " + label.name());
  }

  /** After deletes MySQL has its fill estimated, but its inner pages still count its leaves. */
  private static boolean pagesWereCounted(JsonNode row) {
    return row.path("source").asText().equals("measured")
        || row.path("caveat").asText().contains("so the fill is an estimate");
  }

  private static List<JsonNode> inspect(Database database) throws IOException {
    return results("inspect", database.address(), "--exact");
  }

  private static List<JsonNode> results(String... arguments) throws IOException {
    return report(arguments).path("results").valueStream().toList();
  }

  private static JsonNode report(String... arguments) throws IOException {
    Cli command =
        Cli.run(
            Stream.concat(Stream.of(arguments), Stream.of("--format", "json"))
                .toArray(String[]::new));
    if (command.status() != 0) {
      throw new IOException(command.err().strip());
    }
    return JSON.readTree(command.out());
  }
}
