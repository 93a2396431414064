package org.leafbench.scoreboard.databases;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Another program, which must end well and in time. */
public record Program(List<String> words, Map<String, String> variables) {
  private static final Duration LIMIT = Duration.ofMinutes(6);

  public static Program of(Object... words) {
    return new Program(Stream.of(words).map(String::valueOf).toList(), Map.of());
  }

  public Program and(Object... more) {
    return new Program(Stream.concat(words.stream(), of(more).words.stream()).toList(), variables);
  }

  public Program with(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(variables);
    all.putAll(more);
    return new Program(words, all);
  }

  public void run() throws IOException, InterruptedException {
    run("");
  }

  public void run(String input) throws IOException, InterruptedException {
    Path log = Files.createTempFile("scoreboard", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().putAll(variables);
    Process process = builder.start();
    try {
      try (var in = process.getOutputStream()) {
        in.write(input.getBytes(StandardCharsets.UTF_8));
      }
      if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
        throw new IOException(words.get(0) + " failed or hung: " + Files.readString(log));
      }
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
