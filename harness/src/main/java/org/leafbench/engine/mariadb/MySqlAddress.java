package org.leafbench.engine.mariadb;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.internal.Address;
import org.leafbench.engine.internal.ServerAddress;

/**
 * Reads an address as the mysql and mariadb clients do: {@code ~/.my.cnf} fills in what it lacks.
 */
final class MySqlAddress {
  private static final Set<String> SCHEMES = Set.of("mysql", "mariadb");
  private static final Set<String> GROUPS =
      Set.of("[client]", "[client-server]", "[client-mariadb]", "[mysql]", "[mariadb-client]");

  /** An option that says where to connect. A bare value ends at a comment. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(host|port|user|password|database|ssl[-_]mode|ssl[-_]ca)\\s*=\\s*(?:\"(.*)\"|'(.*)'|([^#]*?))\\s*(?:#.*)?");

  private static final Map<String, String> SSL_MODES =
      Map.of(
          "disabled", "disable",
          "preferred", "trust",
          "required", "trust",
          "verify_ca", "verify-ca",
          "verify_identity", "verify-full");

  private MySqlAddress() {}

  /** Takes either scheme for the engine with this JDBC prefix, since people use them alike. */
  static Optional<JdbcUrl> locate(Address given, String prefix) {
    if (given instanceof Address.File file) {
      return IbdAddress.locate(file, prefix);
    }
    if (!(given instanceof ServerAddress address)
        || !(SCHEMES.contains(address.scheme()) || prefix.equals(address.scheme() + ":"))) {
      return Optional.empty();
    }
    Map<String, String> parts = address.parts();
    options(address).forEach(parts::putIfAbsent);
    Map.of("host", "MYSQL_HOST", "port", "MYSQL_TCP_PORT", "password", "MYSQL_PWD")
        .forEach(
            (name, variable) ->
                address.variable(variable).ifPresent(value -> parts.putIfAbsent(name, value)));
    String user = parts.getOrDefault("user", System.getProperty("user.name"));
    String password = parts.remove("password");
    if (address.isJdbc()) {
      return Optional.of(address.completed(user, password));
    }
    parts.put("user", user);
    Optional.ofNullable(parts.remove("ssl-mode"))
        .ifPresent(
            mode ->
                parts.put("sslMode", SSL_MODES.getOrDefault(mode.toLowerCase(Locale.ROOT), mode)));
    Optional.ofNullable(parts.remove("ssl-ca")).ifPresent(file -> parts.put("serverSslCert", file));
    String place =
        requireNonNullElse(parts.remove("host"), "localhost")
            + ":"
            + requireNonNullElse(parts.remove("port"), "3306")
            + "/"
            + requireNonNullElse(parts.remove("database"), "");
    // This driver takes a URL's values as they stand, with no escapes.
    String query = parts.entrySet().stream().map(Object::toString).collect(joining("&"));
    return Optional.of(new JdbcUrl(prefix + "//" + place + "?" + query, password));
  }

  private static Map<String, String> options(ServerAddress address) {
    Map<String, String> options = new HashMap<>();
    boolean ours = false;
    for (String line : ServerAddress.lines(address.home().resolve(".my.cnf"))) {
      Matcher option = OPTION.matcher(line.strip());
      if (line.strip().startsWith("[")) {
        ours = GROUPS.contains(line.replaceAll("#.*|\\s", "").toLowerCase(Locale.ROOT));
      } else if (ours && option.matches()) {
        String value =
            requireNonNullElse(
                option.group(2),
                requireNonNullElse(option.group(3), "") + requireNonNullElse(option.group(4), ""));
        options.put(option.group(1).replace('_', '-'), value.replaceAll("\\\\([\\\\\"'])", "$1"));
      }
    }
    return options;
  }
}
