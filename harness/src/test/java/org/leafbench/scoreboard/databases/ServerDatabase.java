package org.leafbench.scoreboard.databases;

import java.net.URI;
import java.util.Map;
import java.util.Optional;

/** A database on one of the servers that {@code .ci/servers} has started. */
public interface ServerDatabase extends Database {
  String USER = "leafbench";

  String name();

  static String password() {
    return variable("LEAFBENCH_PASSWORD");
  }

  default URI server() {
    return URI.create(
        variable("LEAFBENCH_" + engine().name() + "_URL").substring("jdbc:".length()));
  }

  @Override
  default String address() {
    URI server = server();
    return "jdbc:%s://%s/%s?%s"
        .formatted(server.getScheme(), server.getAuthority(), name(), server.getRawQuery());
  }

  /** The variables that lead PostgreSQL's own programs here. */
  default Map<String, String> libpqVariables() {
    return Map.of(
        "PGHOST", server().getHost(),
        "PGPORT", String.valueOf(server().getPort()),
        "PGUSER", USER,
        "PGPASSWORD", password(),
        "PGDATABASE", name(),
        "PGSSLMODE", "disable");
  }

  private static String variable(String name) {
    return Optional.ofNullable(System.getenv(name))
        .orElseThrow(() -> new IllegalStateException(name + " is not set: see .ci/servers"));
  }
}
