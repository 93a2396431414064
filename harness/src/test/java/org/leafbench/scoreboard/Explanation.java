package org.leafbench.scoreboard;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.leafbench.scoreboard.workloads.Traffic;

/** What {@code explain} said of one index: its rows of JSON, or else why it refused. */
record Explanation(List<JsonNode> rows, String refusal) {
  static final String NONE = "none";
  static final String REBUILD = "rebuild";
  static final String UNKNOWN = "unknown";

  String cause() {
    return column(NONE, "cause").map(JsonNode::asText).orElse(UNKNOWN);
  }

  Optional<String> traffic() {
    return column(NONE, "traffic").map(JsonNode::asText);
  }

  String advisedCure() {
    return rows.stream()
        .filter(row -> row.path("recommended").asInt() == 1)
        .map(row -> row.path("cure").asText())
        .findFirst()
        .orElse(NONE);
  }

  Optional<String> sql(String cure) {
    return column(cure, "sql").map(JsonNode::asText);
  }

  Optional<Boolean> gainLasts() {
    return column(REBUILD, "gain_lasts").map(value -> value.asInt() == 1);
  }

  Optional<Double> settledBytes(String cure) {
    return column(cure, "settled_bytes").map(JsonNode::asDouble);
  }

  /** Whether it takes the index for steady, and yet gives no size at which it settles. */
  boolean neverSettles(String cure) {
    return traffic().equals(Optional.of(Traffic.STEADY.word()))
        && column(cure, "cure").isPresent()
        && settledBytes(cure).isEmpty();
  }

  /** The size on the cure's curve, if that reaches so far. */
  Optional<Double> forecastBytes(String cure, double growth) {
    JsonNode curve = column(cure, "curve").orElse(null);
    for (int point = 1; curve != null && point < curve.size(); point++) {
      double from = curve.get(point - 1).path("growth").asDouble();
      double to = curve.get(point).path("growth").asDouble();
      if (growth <= to) {
        double before = curve.get(point - 1).path("index_bytes").asDouble();
        double after = curve.get(point).path("index_bytes").asDouble();
        return Optional.of(before + (after - before) * (growth - from) / (to - from));
      }
    }
    return Optional.empty();
  }

  private Optional<JsonNode> column(String cure, String name) {
    return rows.stream()
        .filter(row -> row.path("cure").asText().equals(cure) && row.hasNonNull(name))
        .map(row -> row.get(name))
        .findFirst();
  }
}
