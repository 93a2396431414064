package org.leafbench.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Describes the machine and the versions that a report was made with. */
public final class Provenance {
  private Provenance() {}

  /** Returns leafbench's version, which only the packaged jar knows. */
  public static String version() {
    return Objects.requireNonNullElse(
        Provenance.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /**
   * Returns the commit that was built, with {@code -modified} after it if the tree had uncommitted
   * changes. It is empty for a build without git.
   */
  public static Optional<String> commit() {
    try (InputStream file = Provenance.class.getResourceAsStream("commit.txt")) {
      String text = file == null ? "" : new String(file.readAllBytes(), StandardCharsets.UTF_8);
      return text.isBlank() ? Optional.empty() : Optional.of(text.strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a new map, to which a command adds its own entries. */
  public static Map<String, String> describe() {
    Runtime runtime = Runtime.getRuntime();
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("leafbench", version());
    commit().ifPresent(commit -> environment.put("commit", commit));
    environment.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    environment.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    environment.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    environment.put("processors", Integer.toString(runtime.availableProcessors()));
    environment.put("max_heap_mib", Long.toString(runtime.maxMemory() >> 20));
    return environment;
  }
}
