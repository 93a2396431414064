package org.leafbench.explain.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.leafbench.cli.Cli;

/** The rows of one explanation. */
record Said(List<JsonNode> rows) {
  static Said of(String address, String... flags) throws IOException {
    Cli command =
        Cli.run(
            Stream.concat(Stream.of("explain", address, "--format", "json"), Stream.of(flags))
                .toArray(String[]::new));
    assertThat(command.status()).as(command.err()).isZero();
    List<JsonNode> rows = new ArrayList<>();
    new ObjectMapper().readTree(command.out()).get("results").forEach(rows::add);
    return new Said(rows);
  }

  String text(String column) {
    return rows.get(0).path(column).asText();
  }

  JsonNode cure(String name) {
    return rows.stream()
        .filter(row -> row.get("cure").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  JsonNode row(String cure, double growth) {
    return rows.stream()
        .filter(
            row -> row.get("cure").asText().equals(cure) && row.get("growth").asDouble() == growth)
        .findFirst()
        .orElseThrow();
  }

  String advised() {
    return rows.stream()
        .filter(row -> row.get("recommended").asInt() == 1)
        .findFirst()
        .orElseThrow()
        .get("cure")
        .asText();
  }

  void assertIs(String cause, String traffic, String... advised) {
    String story = text("finding") + text("traffic_evidence") + text("evidence") + text("advice");
    assertThat(text("cause")).as(story).isEqualTo(cause);
    assertThat(text("traffic")).as(story).matches(traffic);
    assertThat(advised()).as(story).matches(String.join("|", advised));
  }
}
