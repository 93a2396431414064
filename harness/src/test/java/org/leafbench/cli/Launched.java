package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/** A process that a test started, with its output in files. Closing it ends it. */
record Launched(Process process, Path outFile, Path errFile) implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String JAR = Path.of("target/leafbench.jar").toAbsolutePath().toString();

  /** No test is timed, so none waits for a warm-up or for the second compiler. */
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -Dleafbench.skipWarmUp=true";

  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Starts the packaged jar, with {@code folder} as its working and its temporary folder. */
  static Launched leafbench(Path folder, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(List.of(QUICK_START.split(" ")));
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-jar", JAR));
    command.addAll(List.of(arguments));
    return start(folder, command.toArray(String[]::new));
  }

  static Launched start(Path folder, String... command) throws IOException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    return new Launched(
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start(),
        out,
        err);
  }

  /** Returns where a program is, and skips the test if it is not installed. */
  static Path assumeInstalled(String program) {
    Optional<Path> found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(place -> Path.of(place, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not installed");
    return found.orElseThrow();
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      Thread.sleep(20);
    }
  }

  Cli finish() throws Exception {
    await("the process to end", () -> !process.isAlive());
    return new Cli(process.exitValue(), Files.readString(outFile), err());
  }

  String err() throws IOException {
    return Files.readString(errFile);
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
