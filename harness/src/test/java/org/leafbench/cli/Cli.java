package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What one command did, run inside the test's JVM. */
public record Cli(int status, String out, String err) {
  static Cli run(String line) {
    return run(line.isEmpty() ? new String[0] : line.split(" "));
  }

  public static Cli run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.execute(new PrintWriter(out), new PrintWriter(err), new Shutdown(), arguments);
    return new Cli(status, out.toString(), err.toString());
  }

  JsonNode results() throws IOException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().readTree(out).get("results");
  }

  public void assertRefused(String cause) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(cause);
    assertThat(err.lines()).hasSizeBetween(1, 2);
  }
}
