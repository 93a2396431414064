package org.leafbench.cli;

import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a database which already exists, and say how long to wait for it. */
final class AddressOptions {
  private static final Pattern INTERVAL = Pattern.compile("([1-9]\\d{0,5})([smh]?)");

  @Parameters(
      arity = "0..1",
      paramLabel = "ADDRESS",
      description =
          "postgres://USER@HOST/DATABASE, mysql://..., mariadb://..., a JDBC URL, a SQLite or H2"
              + " file or, for inspect, an .ibd file. The PG variables, ~/.pgpass, ~/.my.cnf and"
              + " LEAFBENCH_PASSWORD fill in what it lacks.")
  private @Nullable String address;

  @Option(names = "--url", paramLabel = "ADDRESS", description = "The same as ADDRESS.")
  private @Nullable String url;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description =
          "The longest that a server may take over one index: 30s, 5m or 1h. Default: 10m, within"
              + " the server's own limit on a statement.")
  private @Nullable String timeout;

  String address() {
    if (address != null && url != null) {
      throw new BadInputException("Give one address, either first or with --url.");
    }
    String given = address != null ? address : url;
    if (given == null || given.isBlank()) {
      throw new BadInputException(
          "Which database? Give a file or an address, first or with --url. A bare postgres:// takes"
              + " all from the PG variables.");
    }
    return given;
  }

  @Nullable Duration timeout() {
    return timeout == null ? null : time("--timeout", timeout);
  }

  static Duration time(String flag, String text) {
    Matcher interval = INTERVAL.matcher(text.strip());
    if (!interval.matches()) {
      throw new BadInputException(
          flag + ": '" + text + "' is not a time. Write it like 60s, 5m or 1h.");
    }
    long unit = Map.of("m", 60L, "h", 3600L).getOrDefault(interval.group(2), 1L);
    return Duration.ofSeconds(Long.parseLong(interval.group(1)) * unit);
  }
}
