package org.leafbench.run;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** Describes the machine and the versions that a report was made with. */
public final class Environment {
  private Environment() {}

  /** Returns leafbench's version, which only the packaged jar knows. */
  public static String version() {
    return Objects.requireNonNullElse(
        Environment.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** Returns a new map, to which a command adds its own entries. */
  public static Map<String, String> describe() {
    Runtime runtime = Runtime.getRuntime();
    Map<String, String> environment = new LinkedHashMap<>();
    environment.put("leafbench", version());
    environment.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    environment.put("java", System.getProperty("java.vm.name") + " " + Runtime.version());
    environment.put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    environment.put("processors", Integer.toString(runtime.availableProcessors()));
    environment.put("max_heap_mib", Long.toString(runtime.maxMemory() >> 20));
    return environment;
  }
}
