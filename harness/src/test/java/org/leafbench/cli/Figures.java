package org.leafbench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Saved results without their timings, which is all that two runs of one plan may differ in. */
final class Figures {
  private Figures() {}

  static JsonNode in(Path folder) throws IOException {
    JsonNode results =
        new ObjectMapper().readTree(folder.resolve("results.json").toFile()).get("results");
    for (String timing :
        List.of(
            "keys_per_second",
            "keys_per_second_stderr",
            "shared_cores",
            "latency_p50_seconds",
            "latency_p95_seconds",
            "latency_p99_seconds",
            "seconds")) {
      results.findParents(timing).forEach(parent -> ((ObjectNode) parent).remove(timing));
    }
    return results;
  }
}
