package org.leafbench.engine.postgres.internal.connect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;
import org.postgresql.PGProperty;
import org.postgresql.ssl.DefaultJavaSSLFactory;

/** Turns libpq's settings into the driver's, and refuses those that it would silently drop. */
final class DriverSettings {
  private static final Map<String, String> RENAMED =
      Map.of(
          "application_name", "ApplicationName",
          "connect_timeout", "connectTimeout",
          "target_session_attrs", "targetServerType",
          "channel_binding", "channelBinding",
          "require_auth", "requireAuth",
          "gssencmode", "gssEncMode",
          "sslnegotiation", "sslNegotiation",
          "krbsrvname", "kerberosServerName",
          "load_balance_hosts", "loadBalanceHosts",
          "keepalives", "tcpKeepAlive");

  private static final Map<String, String> VALUES =
      Map.of(
          "target_session_attrs=read-write", "primary",
          "target_session_attrs=read-only", "secondary",
          "target_session_attrs=standby", "secondary",
          "target_session_attrs=prefer-standby", "preferSecondary",
          "load_balance_hosts=random", "true",
          "load_balance_hosts=disable", "false",
          "keepalives=1", "true",
          "keepalives=0", "false");

  /** Keywords that the driver lacks, with the values that ask for what it does anyway. */
  private static final Map<String, String> HARMLESS =
      Map.of(
          "sslcertmode", "allow",
          "sslsni", "1",
          "sslcompression", ".*",
          "requiressl", "[01]",
          "gssdelegation", "0",
          "replication", "0|false|off|no",
          "ssl_min_protocol_version", "(?i)TLSv1(\\.[12])?",
          "ssl_max_protocol_version", "(?i)TLSv1\\.3");

  /** The names that could decide where we connect, or how safely. */
  private static final String WEIGHTY =
      "(?i).*(ssl|tls|gss|auth|scram|peer|host|port|db_?name|service|channel|target).*";

  private DriverSettings() {}

  /** Takes settings from which the host, port, database and password have been removed. */
  static Map<String, String> of(Map<String, String> libpq) {
    Map<String, String> driver = new LinkedHashMap<>();
    Map<String, String> renamed = new LinkedHashMap<>();
    libpq.forEach(
        (name, value) -> {
          if (RENAMED.containsKey(name)) {
            renamed.put(RENAMED.get(name), VALUES.getOrDefault(name + "=" + value, value));
          } else if (isRefused(name, value)) {
            throw ServerAddress.unsupported(name, "the address, its service and the PG variables");
          } else if (!HARMLESS.containsKey(name)) {
            driver.put(name, value);
          }
        });
    driver.putAll(renamed);
    if ("1".equals(libpq.get("requiressl"))) {
      driver.putIfAbsent("sslmode", "require");
    }
    verifyWithRoot(driver);
    return driver;
  }

  private static boolean isRefused(String name, String value) {
    String harmless = HARMLESS.get(name);
    return harmless == null
        ? name.matches(WEIGHTY) && PGProperty.forName(name) == null
        : !value.matches(harmless);
  }

  /** Adds the files of {@code ~/.postgresql} that libpq would use and the driver would not. */
  static void addUsualFiles(Map<String, String> libpq, Path home) {
    Map<String, String> files = new LinkedHashMap<>();
    String mode = libpq.getOrDefault("sslmode", "prefer");
    if (mode.matches("require|verify-.*")) {
      files.put("sslrootcert", "root.crt");
      files.put("sslcrl", "root.crl");
    }
    if (!mode.equals("disable")) {
      files.put("sslcert", "postgresql.crt");
      files.put("sslkey", "postgresql.key");
    }
    files.forEach(
        (name, file) ->
            Optional.of(home.resolve(".postgresql").resolve(file))
                .filter(Files::exists)
                .ifPresent(path -> libpq.putIfAbsent(name, path.toString())));
  }

  /** Given a root certificate, libpq verifies even under {@code require}. The driver does not. */
  private static void verifyWithRoot(Map<String, String> driver) {
    String root = driver.get("sslrootcert");
    if ("system".equals(root)) {
      if (!driver.computeIfAbsent("sslmode", none -> "verify-full").equals("verify-full")) {
        throw new BadInputException("sslrootcert=system needs sslmode=verify-full.");
      }
      driver.put("sslfactory", DefaultJavaSSLFactory.class.getName());
    } else if (root != null
        && "require".equalsIgnoreCase(driver.get("sslmode"))
        && Files.exists(Path.of(root))) {
      driver.put("sslmode", "verify-ca");
    }
  }
}
