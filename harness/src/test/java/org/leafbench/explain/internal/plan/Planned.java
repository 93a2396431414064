package org.leafbench.explain.internal.plan;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.cli.Cli;

/** What the command printed as the plan for an address. */
record Planned(Cli command, JsonNode report) {
  static Planned of(String address, String... flags) throws IOException {
    Cli command = run(address, "json", flags);
    assertThat(command.out()).as(command.err()).isNotEmpty();
    return new Planned(command, new ObjectMapper().readTree(command.out()));
  }

  static Cli run(String address, String format, String... flags) {
    return Cli.run(
        Stream.concat(Stream.of("explain", address, "--format", format), Stream.of(flags))
            .toArray(String[]::new));
  }

  List<JsonNode> list(String name) {
    return report.get("database_plan").get(name).valueStream().toList();
  }

  List<JsonNode> steps() {
    return list("steps");
  }

  List<String> subjects(String list) {
    return list(list).stream().map(entry -> entry.get("subject").asText()).toList();
  }

  JsonNode entry(String list, String subject) {
    assertThat(subjects(list)).contains(subject);
    return list(list).get(subjects(list).indexOf(subject));
  }

  String paragraphs(String list) {
    return list(list).stream().map(JsonNode::asText).collect(joining("\n"));
  }

  long promised() {
    return steps().stream().mapToLong(step -> step.get("gain_bytes").asLong()).sum();
  }

  List<String> statements() {
    return steps().stream().flatMap(step -> step.get("sql").asText().lines()).toList();
  }

  List<String> explained() {
    return report
        .get("results")
        .valueStream()
        .map(row -> row.get("index").asText())
        .distinct()
        .toList();
  }
}
