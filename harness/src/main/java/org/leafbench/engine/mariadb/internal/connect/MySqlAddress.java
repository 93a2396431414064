package org.leafbench.engine.mariadb.internal.connect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.address.Address;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/**
 * Reads an address as the mysql and mariadb clients do: {@code ~/.my.cnf} fills in what it lacks.
 */
public final class MySqlAddress {
  private static final Set<String> SCHEMES = Set.of("mysql", "mariadb");

  /** The options that name another way to the server or to log in, which the driver lacks. */
  private static final List<String> REFUSED =
      List.of(
          "pipe",
          "shared-memory-base-name",
          "dns-srv-name",
          "login-path",
          "password1",
          "password2",
          "password3");

  private MySqlAddress() {}

  /** Takes either scheme for the engine with this JDBC prefix, since people use them alike. */
  public static Optional<JdbcUrl> locate(Address given, String prefix) {
    if (given instanceof Address.File file) {
      return IbdAddress.locate(file, prefix);
    }
    if (!(given instanceof ServerAddress address)
        || !(SCHEMES.contains(address.scheme()) || prefix.equals(address.scheme() + ":"))) {
      return Optional.empty();
    }
    Map<String, String> parts = address.parts();
    Map<String, String> file = OptionFile.read(address);
    for (String name : List.of("host", "port", "user", "password", "database")) {
      Optional.ofNullable(file.get(name)).ifPresent(value -> parts.putIfAbsent(name, value));
    }
    Map.of("host", "MYSQL_HOST", "port", "MYSQL_TCP_PORT", "password", "MYSQL_PWD")
        .forEach(
            (name, variable) ->
                address.variable(variable).ifPresent(value -> parts.putIfAbsent(name, value)));
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    String password = parts.remove("password");
    if (address.isJdbc()) {
      return Optional.of(address.completed(user, password, Map.of()));
    }
    parts.put("user", user);
    Map<String, String> all = new HashMap<>(file);
    address.variable("MYSQL_UNIX_PORT").ifPresent(socket -> all.putIfAbsent("socket", socket));
    parts.forEach((name, value) -> OptionFile.put(all, name, value));
    refuseOtherRoutes(all);
    Map.of("bindaddress", "localSocketAddress", "initcommand", "initSql")
        .forEach((theirs, ours) -> parts.computeIfAbsent(ours, none -> all.get(theirs)));
    TlsOptions tls = TlsOptions.takeFrom(parts);
    tls.fillIn(file);
    tls.addTo(parts);
    String place =
        ServerAddress.checked(
                requireNonNullElse(parts.remove("host"), "localhost")
                    + ":"
                    + requireNonNullElse(parts.remove("port"), "3306"))
            + "/"
            + requireNonNullElse(parts.remove("database"), "");
    return Optional.of(new JdbcUrl(prefix + "//" + place + "?" + query(parts), password));
  }

  private static void refuseOtherRoutes(Map<String, String> options) {
    for (String name : REFUSED) {
      if (options.containsKey(name.replace("-", ""))) {
        throw ServerAddress.unsupported(name, "the address and ~/.my.cnf");
      }
    }
    boolean tcp = "tcp".equalsIgnoreCase(options.get("protocol"));
    boolean local = options.getOrDefault("host", "localhost").equals("localhost");
    // Port 3306 may be another server than the socket's.
    if (!tcp
        && local
        && !options.containsKey("port")
        && (options.containsKey("socket") || options.containsKey("protocol"))) {
      throw new BadInputException(
          "leafbench speaks TCP only, and cannot honour the connection setting "
              + (options.containsKey("socket") ? "socket" : "protocol")
              + ". Give the server's port, as in mysql://localhost:3306/DATABASE.");
    }
  }

  /** This driver takes a URL's values as they stand, with no escapes. */
  static String query(Map<String, String> parameters) {
    return parameters.entrySet().stream().map(Object::toString).collect(joining("&"));
  }
}
