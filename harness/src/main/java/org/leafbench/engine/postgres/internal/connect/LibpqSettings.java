package org.leafbench.engine.postgres.internal.connect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/**
 * Gathers settings in libpq's order: the address, its service, the environment. The driver can read
 * a service too, but drops the keywords that it spells otherwise, and knows no PGSERVICE.
 */
final class LibpqSettings {
  /** The keywords whose variable is PG and the keyword, in capitals and without underscores. */
  private static final List<String> REGULAR =
      List.of(
          ("host hostaddr port database user password passfile sslmode sslrootcert sslcert sslkey"
                  + " sslcertmode sslcrl sslcrldir sslsni sslnegotiation requiressl requirepeer"
                  + " require_auth channel_binding options gssencmode krbsrvname gsslib"
                  + " gssdelegation target_session_attrs load_balance_hosts"
                  + " ssl_min_protocol_version ssl_max_protocol_version")
              .split(" ", -1));

  private LibpqSettings() {}

  /** Returns the settings under libpq's keywords, but with {@code database} for {@code dbname}. */
  static Map<String, String> of(ServerAddress address, boolean withService) {
    Map<String, String> settings = address.parts();
    Optional.ofNullable(settings.remove("dbname")).ifPresent(db -> settings.put("database", db));
    Optional.ofNullable(settings.remove("service"))
        .or(() -> address.variable("PGSERVICE"))
        .filter(name -> withService)
        .ifPresent(name -> service(address, name).forEach(settings::putIfAbsent));
    Map<String, String> variables = new LinkedHashMap<>();
    REGULAR.forEach(
        name -> variables.put(name, "PG" + name.replace("_", "").toUpperCase(Locale.ROOT)));
    variables.put("application_name", "PGAPPNAME");
    variables.put("connect_timeout", "PGCONNECT_TIMEOUT");
    variables.forEach(
        (name, variable) ->
            address.variable(variable).ifPresent(value -> settings.putIfAbsent(name, value)));
    settings.values().removeIf(String::isEmpty);
    return settings;
  }

  private static Map<String, String> service(ServerAddress address, String name) {
    Optional<Path> named = address.variable("PGSERVICEFILE").map(Path::of);
    if (named.isPresent() && !Files.exists(named.get())) {
      throw new BadInputException("PGSERVICEFILE names " + named.get() + ", which is not there.");
    }
    // libpq's own folder is fixed when it is built. These are Debian's and Red Hat's.
    Stream<String> folders =
        address
            .variable("PGSYSCONFDIR")
            .map(Stream::of)
            .orElseGet(() -> Stream.of("/etc/postgresql-common", "/etc/sysconfig/pgsql", "/etc"));
    List<Path> files =
        Stream.concat(
                Stream.of(named.orElse(address.home().resolve(".pg_service.conf"))),
                folders.map(folder -> Path.of(folder, "pg_service.conf")))
            .toList();
    return files.stream()
        .flatMap(file -> section(file, name).stream())
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("The service '" + name + "' is in none of " + files + "."));
  }

  private static Optional<Map<String, String>> section(Path file, String name) {
    List<String> lines = ServerAddress.lines(file).stream().map(String::strip).toList();
    int next = 0;
    while (next < lines.size() && !lines.get(next).startsWith("[" + name + "]")) {
      next++;
    }
    if (next == lines.size()) {
      return Optional.empty();
    }
    Map<String, String> settings = new LinkedHashMap<>();
    for (int i = next + 1; i < lines.size() && !lines.get(i).startsWith("["); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] pair = line.split("=", 2);
      if (pair.length < 2 || !pair[0].matches("(?!service$)[a-z_]+")) {
        throw new BadInputException(
            "Line %d of %s is not keyword=value. A service cannot use ldap or another service."
                .formatted(i + 1, file));
      }
      settings.putIfAbsent(pair[0].equals("dbname") ? "database" : pair[0], pair[1]);
    }
    return Optional.of(settings);
  }
}
