package org.leafbench.engine.postgres.internal.connect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/** Reads an address as libpq does: its service, PG variables and password file fill it in. */
public final class PostgresAddress {
  private static final Set<String> SCHEMES = Set.of("postgres", "postgresql");

  /** host:port:database:user:password, in which a backslash escapes the next character. */
  private static final Pattern PASSWORD_LINE =
      Pattern.compile("((?:\\\\.|[^:\\\\])*):".repeat(4) + "((?:\\\\.|[^:\\\\])*).*");

  private PostgresAddress() {}

  public static Optional<JdbcUrl> locate(Address given) {
    if (!(given instanceof ServerAddress address)
        || !SCHEMES.contains(address.scheme().replace("jdbc:", ""))) {
      return Optional.empty();
    }
    OptionalLibrary.require("postgres", OptionalLibrary.POSTGRES);
    return Optional.of(address.isJdbc() ? completed(address) : translated(address));
  }

  /** A JDBC URL says all but who logs in. The driver reads its service, if it names one. */
  private static JdbcUrl completed(ServerAddress address) {
    Map<String, String> given = address.parts();
    given.keySet().removeAll(Set.of("host", "port", "database", "dbname", "password", "passfile"));
    Map<String, String> changed = DriverSettings.of(given);
    changed.entrySet().removeAll(given.entrySet());
    Map<String, String> parts = LibpqSettings.of(address, given.containsKey("service"));
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    return address.completed(user, password(address, parts, user).orElse(null), changed);
  }

  private static JdbcUrl translated(ServerAddress address) {
    Map<String, String> parts = LibpqSettings.of(address, true);
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    String password = password(address, parts, user).orElse(null);
    String database = requireNonNullElse(parts.remove("database"), user);
    if (parts.containsKey("hostaddr")
        && parts.containsKey("host")
        && ("verify-full".equals(parts.get("sslmode"))
            || "system".equals(parts.get("sslrootcert")))) {
      // The driver would check the certificate against the number, and not the name.
      throw ServerAddress.unsupported("hostaddr", "an address that has host and verify-full");
    }
    String place = place(address, parts);
    parts.keySet().removeAll(Set.of("host", "hostaddr", "port", "password", "passfile"));
    DriverSettings.addUsualFiles(parts, address.home());
    Map<String, String> driver = DriverSettings.of(parts);
    driver.put("user", user);
    String query =
        driver.entrySet().stream()
            .map(part -> part.getKey() + "=" + ServerAddress.encode(part.getValue()))
            .collect(joining("&"));
    return new JdbcUrl(
        "jdbc:postgresql://" + place + "/" + ServerAddress.encode(database) + "?" + query,
        password);
  }

  /** Pairs the hosts with their ports. A single port is for all, unless it ends a URL's list. */
  private static String place(ServerAddress address, Map<String, String> parts) {
    String list = parts.getOrDefault("hostaddr", parts.getOrDefault("host", ""));
    String port = parts.getOrDefault("port", "");
    boolean inUrl = address.toString().contains("//" + list + ":" + port) && !port.isEmpty();
    String[] hosts = (inUrl ? list + ":" + port : list).split(",", -1);
    String[] ports = (inUrl ? "" : port).split(",", -1);
    if (ports.length != 1 && ports.length != hosts.length) {
      throw new BadInputException("Give one port, or as many as there are hosts.");
    }
    List<String> places = new ArrayList<>();
    for (int i = 0; i < hosts.length; i++) {
      String host = overTcp(hosts[i]).replaceFirst("^:(?=\\d+$)", "localhost:");
      if (host.matches("\\p{XDigit}*:\\p{XDigit}*:[\\p{XDigit}:]*")) {
        host = "[" + host + "]";
      }
      String own = ports[i % ports.length];
      places.add(host.matches(".*:\\d+") ? host : host + ":" + (own.isEmpty() ? "5432" : own));
    }
    return ServerAddress.checked(String.join(",", places));
  }

  /** The driver speaks TCP only, so the folder of a socket stands for this machine. */
  private static String overTcp(String host) {
    return host.isEmpty() || host.startsWith("/") ? "localhost" : host;
  }

  private static Optional<String> password(
      ServerAddress address, Map<String, String> parts, String user) {
    List<String> wanted =
        List.of(
            overTcp(parts.getOrDefault("host", parts.getOrDefault("hostaddr", ""))),
            parts.getOrDefault("port", "5432"),
            parts.getOrDefault("database", user),
            user);
    Path file = Path.of(parts.getOrDefault("passfile", address.home() + "/.pgpass"));
    return Optional.ofNullable(parts.get("password")).or(() -> fromFile(file, wanted));
  }

  private static Optional<String> fromFile(Path file, List<String> wanted) {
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
