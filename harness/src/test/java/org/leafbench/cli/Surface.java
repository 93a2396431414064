package org.leafbench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What scripts see of the command line, one fact to a line. Run on a release, it prints {@code
 * released/surface.txt}.
 */
final class Surface {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+) ");
  private static final Pattern FLAG = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)");
  private static final List<String> SEEDED =
      List.of(
          "run --engine h2,h2-file,mvstore,sqlite --batch 1,25,240 --keys 12k --seed 7 --trials 2",
          "run --engine sim,sim:method=replay --batch 1,100,geometric:50 --keys 50k --policy"
              + " even,deferred,fraction:0.75,two-size,three-size,oblivious,optimal,postgres,innodb,sqlite",
          "run --engine sim --capacity 48 --batch 10 --keys 20k --workload ascending,descending,"
              + "random,streams,prefixed,nearly-ascending,batched:zipf=0.8");

  private final Path folder;
  private final List<String> facts = new ArrayList<>();

  private Surface(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] emptyFolder) throws IOException, SQLException {
    describe(Path.of(emptyFolder[0])).forEach(System.out::println);
  }

  static List<String> describe(Path folder) throws IOException, SQLException {
    Surface surface = new Surface(folder);
    surface.commands();
    surface.saved("run", "run", "--batch=5", "--keys=2k", "--writers=2");
    surface.saved("predict", "predict", "--batch=5");
    surface.saved("advise", "advise", "--batch=5", "--keys=2k", "--policy=deferred");
    surface.saved("inspect", "inspect", "--url=" + surface.database());
    String run = folder.resolve("run").toString();
    surface.saved("compare", "report", "--compare", run, run);
    for (String command : SEEDED) {
      surface.leaves(command);
    }
    return surface.facts;
  }

  private void commands() {
    for (String command : found(COMMAND, Cli.run("--help").out())) {
      facts.add("command " + command);
      // The flags of bench are JMH's.
      if (!command.equals("bench")) {
        found(FLAG, Cli.run("help " + command).out())
            .forEach(flag -> facts.add("flag " + command + " " + flag));
      }
    }
  }

  private static List<String> found(Pattern pattern, String help) {
    return pattern.matcher(help).results().map(match -> match.group(1)).toList();
  }

  private String database() throws SQLException {
    String url = "jdbc:sqlite:" + folder.resolve("app.db");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate("CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t VALUES (1)");
    }
    return url;
  }

  /** Adds the columns, with their places in CSV, and the metrics, with their labels. */
  private void saved(String name, String... command) throws IOException {
    Path out = folder.resolve(name);
    String[] arguments = Arrays.copyOf(command, command.length + 1);
    arguments[command.length] = "--out=" + out;
    Cli.run(arguments);

    String[] header = Files.readAllLines(out.resolve("results.csv")).get(0).split(",");
    for (int i = 0; i < header.length; i++) {
      facts.add("column " + name + " " + (i + 1) + " " + header[i]);
    }
    JsonNode json = new ObjectMapper().readTree(out.resolve("results.json").toFile());
    json.fieldNames().forEachRemaining(field -> facts.add("field " + name + " " + field));
    json.at("/results/0")
        .fieldNames()
        .forEachRemaining(field -> facts.add("field " + name + " results." + field));
    Set<String> metrics = new TreeSet<>();
    for (String line : Files.readAllLines(out.resolve("metrics.prom"))) {
      if (line.startsWith("leafbench_")) {
        metrics.add("metric " + name + " " + line.replaceAll("=\"[^\"]*\"| \\S+$", ""));
      }
    }
    facts.addAll(metrics);
  }

  /** The histogram and the strip are too long to list, so their hash stands for them. */
  private void leaves(String command) throws IOException {
    for (JsonNode cell : Cli.run(command + " --format json").results()) {
      facts.add(
          String.join(
              " ",
              "leaves",
              cell.get("engine").asText(),
              cell.get("policy").asText(),
              cell.get("workload").asText(),
              cell.get("batch").asText(),
              cell.get("trial_results").findValuesAsText("leaves").toString(),
              Integer.toHexString(
                  (cell.get("histogram") + " " + cell.get("leaf_strip")).hashCode())));
    }
  }
}
