package org.leafbench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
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
import java.util.stream.Stream;

/**
 * What scripts see of the command line, one fact to a line. {@code released/keep} runs this file
 * alone on a release's jar, to print its {@code surface.txt}. A command that is refused gives no
 * facts.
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
              + "random,streams,prefixed,nearly-ascending,batched:zipf=0.8",
          "run --engine h2,sqlite --workload serial,uuid4,uuid7,text --keys 3k --trials 1",
          "run --engine sim --policy postgres,innodb --keys 10k --trials 1 --workload"
              + " uuid1,ulid,snowflake,duplicates",
          "run --engine sqlite,sim --batch 10 --churn random:0.5,window:1k --keys 4k --trials 1",
          "run --engine h2-patched --policy deferred --batch 25 --keys 3k --trials 1");

  /** A leafbench to ask. */
  interface Program {
    /** Returns what a command prints, or nothing if it is refused. */
    String run(String... arguments) throws IOException, InterruptedException;
  }

  private final Program program;
  private final Path folder;
  private final List<String> facts = new ArrayList<>();

  private Surface(Program program, Path folder) {
    this.program = program;
    this.folder = folder;
  }

  public static void main(String[] emptyFolderAndInputs) throws Exception {
    describe(Surface::launch, Path.of(emptyFolderAndInputs[0]), Path.of(emptyFolderAndInputs[1]))
        .forEach(System.out::println);
  }

  private static String launch(String... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(List.of("java", "-XX:TieredStopAtLevel=1", "-Dleafbench.skipWarmUp=true"));
    command.addAll(List.of("-jar", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Process process = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0 && process.exitValue() != 2) {
      throw new IOException(command + " failed.");
    }
    return out;
  }

  static List<String> describe(Program program, Path folder, Path inputs) throws Exception {
    Surface surface = new Surface(program, folder);
    String url = "--url=" + surface.database(inputs);
    surface.commands();
    surface.saved("run", "run", "--batch=5", "--keys=2k", "--writers=2");
    surface.saved(
        "churn", "run", "--engine=sqlite", "--workload=uuid4", "--keys=2k", "--churn=random:0.5");
    surface.saved("predict", "predict", "--batch=5");
    surface.saved("advise", "advise", "--batch=5", "--keys=2k", "--policy=deferred");
    surface.saved("changes", "advise", "--engine=postgres", "--workload=uuid4", "--keys=2k");
    surface.saved("inspect", "inspect", url);
    surface.saved("explain", "explain", url, "--index=t_ref");
    String run = folder.resolve("run").toString();
    surface.saved("compare", "report", "--compare", run, run);
    surface.figures();
    for (String command : SEEDED) {
      surface.leaves(command);
    }
    return surface.facts;
  }

  private void commands() throws IOException, InterruptedException {
    for (String command : found(COMMAND, program.run("--help"))) {
      facts.add("command " + command);
      // The flags of bench are JMH's.
      if (!command.equals("bench")) {
        found(FLAG, program.run("help", command))
            .forEach(flag -> facts.add("flag " + command + " " + flag));
      }
    }
  }

  private static List<String> found(Pattern pattern, String help) {
    return pattern.matcher(help).results().map(match -> match.group(1)).toList();
  }

  private String database(Path inputs) throws IOException, SQLException {
    String url = "jdbc:sqlite:" + folder.resolve("app.db");
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(Files.readString(inputs.resolve("app.sql")));
    }
    return url;
  }

  /** Adds the columns, with their places in CSV, and the metrics, with their labels. */
  private void saved(String name, String... command) throws IOException, InterruptedException {
    Path out = folder.resolve(name);
    String[] arguments = Arrays.copyOf(command, command.length + 1);
    arguments[command.length] = "--out=" + out;
    if (program.run(arguments).isEmpty()) {
      return;
    }
    columns(name, out.resolve("results.csv"));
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

  private void columns(String name, Path csv) throws IOException {
    String[] header = Files.readAllLines(csv).get(0).split(",");
    for (int i = 0; i < header.length; i++) {
      facts.add("column " + name + " " + (i + 1) + " " + header[i]);
    }
  }

  /** Adds the files of {@code reproduce}, which no command opens again. */
  private void figures() throws IOException, InterruptedException {
    Path out = folder.resolve("figures");
    program.run("reproduce", "--capacity=7", "--keys=200", "--trials=1", "--out=" + out);
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".csv")) {
          columns("reproduce/" + name, file);
        } else if (name.endsWith(".svg")) {
          facts.add("file reproduce/" + name);
        }
      }
    }
  }

  /** The histogram and the strip are too long to list, so their hash stands for them. */
  private void leaves(String command) throws IOException, InterruptedException {
    String json = program.run((command + " --format json").split(" "));
    for (JsonNode cell : new ObjectMapper().readTree(json).path("results")) {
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
