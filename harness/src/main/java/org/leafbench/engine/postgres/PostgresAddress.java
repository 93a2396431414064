package org.leafbench.engine.postgres;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.Address;
import org.leafbench.engine.internal.ServerAddress;

/** Reads an address as libpq does: the PG variables and the password file fill in what it lacks. */
final class PostgresAddress {
  private static final Set<String> SCHEMES = Set.of("postgres", "postgresql");

  private static final List<String> VARIABLES =
      List.of("host", "port", "database", "user", "password", "sslmode", "sslrootcert");

  /** libpq's names for parameters that the driver spells otherwise. */
  private static final Map<String, String> RENAMED =
      Map.of(
          "dbname", "database",
          "application_name", "ApplicationName",
          "connect_timeout", "connectTimeout",
          "target_session_attrs", "targetServerType",
          "channel_binding", "channelBinding");

  /** host:port:database:user:password, in which a backslash escapes the next character. */
  private static final Pattern PASSWORD_LINE =
      Pattern.compile("((?:\\\\.|[^:\\\\])*):".repeat(4) + "((?:\\\\.|[^:\\\\])*).*");

  private PostgresAddress() {}

  static Optional<JdbcUrl> locate(Address given) {
    if (!(given instanceof ServerAddress address)
        || !SCHEMES.contains(address.scheme().replace("jdbc:", ""))) {
      return Optional.empty();
    }
    Map<String, String> parts = address.parts();
    RENAMED.forEach(
        (theirs, ours) ->
            Optional.ofNullable(parts.remove(theirs)).ifPresent(value -> parts.put(ours, value)));
    parts.computeIfPresent("targetServerType", (name, kind) -> serverType(kind));
    for (String name : VARIABLES) {
      address
          .variable("PG" + name.toUpperCase(Locale.ROOT))
          .ifPresent(value -> parts.putIfAbsent(name, value));
    }
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    // The driver speaks TCP only, so the folder of a socket stands for this machine.
    String host =
        requireNonNullElse(parts.remove("host"), "localhost").replaceFirst("^/.*", "localhost");
    String port = requireNonNullElse(parts.remove("port"), "5432");
    String database = requireNonNullElse(parts.remove("database"), user);
    String password =
        Optional.ofNullable(parts.remove("password"))
            .or(() -> fromFile(address, List.of(host, port, database, user)))
            .orElse(null);
    if (address.isJdbc()) {
      return Optional.of(address.completed(user, password));
    }
    parts.put("user", user);
    String query =
        parts.entrySet().stream()
            .map(part -> part.getKey() + "=" + ServerAddress.encode(part.getValue()))
            .collect(joining("&"));
    String place =
        host.matches("[\\p{XDigit}]*:[\\p{XDigit}]*:[\\p{XDigit}:]*") ? "[" + host + "]" : host;
    return Optional.of(
        new JdbcUrl(
            "jdbc:postgresql://"
                + place
                + ":"
                + port
                + "/"
                + ServerAddress.encode(database)
                + "?"
                + query,
            password));
  }

  private static String serverType(String sessionAttributes) {
    return switch (sessionAttributes) {
      case "read-write" -> "primary";
      case "read-only", "standby" -> "secondary";
      case "prefer-standby" -> "preferSecondary";
      default -> sessionAttributes;
    };
  }

  private static Optional<String> fromFile(ServerAddress address, List<String> wanted) {
    Path file =
        address.variable("PGPASSFILE").map(Path::of).orElse(address.home().resolve(".pgpass"));
    return ServerAddress.lines(file).stream()
        .filter(line -> !line.startsWith("#"))
        .map(PASSWORD_LINE::matcher)
        .filter(Matcher::matches)
        .filter(
            line ->
                IntStream.range(0, wanted.size())
                    .allMatch(
                        i ->
                            line.group(i + 1).equals("*")
                                || unescape(line.group(i + 1)).equals(wanted.get(i))))
        .map(line -> unescape(line.group(wanted.size() + 1)))
        .findFirst();
  }

  private static String unescape(String field) {
    return field.replaceAll("\\\\(.)", "$1");
  }
}
