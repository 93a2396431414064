package org.leafbench.engine.mariadb.internal.connect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/** What the TLS options of the clients, and of the usual connectors, ask of the driver. */
final class TlsOptions {
  /** From weakest to strictest, except that any choice outranks the default. */
  private enum Mode {
    PREFER("preferred|prefer"),
    DISABLE("disable|disabled|false|0"),
    TRUST("trust|required|require|skip-verify"),
    VERIFY_CA("verify-ca"),
    VERIFY_FULL("verify-full|verify-identity|true|1");

    private final String spellings;

    Mode(String spellings) {
      this.spellings = spellings;
    }

    static Mode parse(String value) {
      String text = value.toLowerCase(Locale.ROOT).replace('_', '-');
      return Arrays.stream(values())
          .filter(mode -> text.matches(mode.spellings))
          .findFirst()
          .orElseThrow(
              () ->
                  new BadInputException(
                      "ssl-mode must be DISABLED, PREFERRED, REQUIRED, VERIFY_CA or"
                          + " VERIFY_IDENTITY."));
    }
  }

  /** The switches, and the mode that each asks for when it is on. */
  private static final Map<String, Mode> SWITCHES =
      Map.of(
          "ssl", Mode.TRUST,
          "requiressl", Mode.TRUST,
          "usessl", Mode.VERIFY_FULL,
          "ssldisabled", Mode.DISABLE,
          "sslverifycert", Mode.VERIFY_CA,
          "verifyservercertificate", Mode.VERIFY_CA,
          "sslverifyidentity", Mode.VERIFY_FULL,
          "sslverifyservercert", Mode.VERIFY_FULL);

  /** The options that take a value, by the driver's name or by {@link MySqlConnector}'s. */
  private static final Map<String, String> RENAMED =
      Map.of(
          "sslca", "serverSslCert",
          "serversslcert", "serverSslCert",
          "sslcapath", "ssl-capath",
          "sslcert", "ssl-cert",
          "sslkey", "ssl-key",
          "tlsversion", "enabledSslProtocolSuites",
          "tlsversions", "enabledSslProtocolSuites",
          "tlsciphersuites", "enabledSslCipherSuites",
          "getserverpublickey", "allowPublicKeyRetrieval",
          "serverpublickeypath", "serverRsaPublicKeyFile");

  private static final String OFF = "(?i)0|false|off|no";

  /** The options as written, which an error quotes. */
  private final Map<String, String> written = new LinkedHashMap<>();

  private final Map<String, String> options = new LinkedHashMap<>();

  /** Takes the TLS options out of an address's parameters. */
  static TlsOptions takeFrom(Map<String, String> parameters) {
    TlsOptions tls = new TlsOptions();
    parameters.entrySet().removeIf(entry -> tls.take(entry.getKey(), entry.getValue()));
    return tls;
  }

  private boolean take(String name, String value) {
    Map<String, String> one = new LinkedHashMap<>();
    OptionFile.put(one, name, value);
    String bare = one.keySet().iterator().next();
    boolean ours =
        SWITCHES.containsKey(bare)
            || RENAMED.containsKey(bare)
            || bare.matches("(?!tlssockettype)(ssl|tls).*");
    // The driver has its own reading of useSsl=true and the parameters that go with it.
    if (bare.equals("usessl") && !value.matches(OFF)) {
      options.putAll(one);
      return false;
    }
    if (ours) {
      options.putAll(one);
      written.put(bare, name);
    }
    return ours;
  }

  /** Fills in from an option file. An address that chooses a mode overrides the file's choice. */
  void fillIn(Map<String, String> file) {
    boolean chosen =
        options.containsKey("sslmode") || askedMode().orElse(Mode.PREFER) != Mode.PREFER;
    // Nor may the file turn off a check that the address asks for by naming an authority.
    boolean checks =
        options.keySet().stream().anyMatch(name -> name.matches("sslca.*|serverssl.*"));
    TlsOptions other = takeFrom(new LinkedHashMap<>(file));
    boolean overridden = chosen || (checks && other.askedMode().equals(Optional.of(Mode.DISABLE)));
    other.options.forEach(
        (name, value) -> {
          if (!(overridden && choosesMode(name))) {
            options.putIfAbsent(name, value);
          }
        });
  }

  private static boolean choosesMode(String name) {
    return SWITCHES.containsKey(name) || name.equals("sslmode") || name.equals("tls");
  }

  /** Adds the driver's parameters. No {@code sslMode} among them means TLS if the server has it. */
  void addTo(Map<String, String> parameters) {
    Map<String, String> valued = new LinkedHashMap<>();
    Mode asked = askedMode().orElse(Mode.PREFER);
    options.forEach(
        (name, value) -> {
          if (RENAMED.containsKey(name) && !value.isEmpty()) {
            valued.put(
                RENAMED.get(name),
                name.equals("tlsciphersuites") ? value.replace(':', ',') : value);
          } else if (asked != Mode.DISABLE && !choosesMode(name) && !value.matches(OFF + "|")) {
            throw ServerAddress.unsupported(
                written.getOrDefault(name, name.replaceFirst("^ssl|^tls", "$0-")),
                "the address and ~/.my.cnf");
          }
        });
    boolean authority =
        valued.containsKey("serverSslCert")
            || valued.containsKey("ssl-capath")
            || parameters.keySet().stream()
                .anyMatch(name -> name.matches("(?i)trustStore|trustCertificateKeyStoreUrl"));
    // Only the driver's own word, trust, says to pass over an authority that was given.
    boolean verifies =
        authority
            && (asked == Mode.PREFER || asked == Mode.TRUST)
            && !"trust".equalsIgnoreCase(options.get("sslmode"));
    Mode mode = verifies ? Mode.VERIFY_CA : asked;
    if (mode != Mode.PREFER) {
      parameters.put("sslMode", mode.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    parameters.putAll(valued);
  }

  /** Returns the strictest mode that any option asks for. */
  private Optional<Mode> askedMode() {
    // A check of the certificate is idle once TLS is off, as it is for the clients.
    if (options.getOrDefault("ssl", "").matches(OFF) && !options.containsKey("sslmode")) {
      return Optional.of(Mode.DISABLE);
    }
    return options.entrySet().stream()
        .filter(option -> choosesMode(option.getKey()) && !option.getValue().isEmpty())
        .flatMap(option -> modeOf(option.getKey(), option.getValue()).stream())
        .max(Comparator.naturalOrder());
  }

  private static Optional<Mode> modeOf(String name, String value) {
    Mode on = SWITCHES.get(name);
    if (on == null) {
      return Optional.of(Mode.parse(value));
    }
    if (value.matches(OFF)) {
      return Optional.of(name.matches("ssl|usessl") ? Mode.DISABLE : Mode.PREFER);
    }
    if (!value.matches("(?i)1|true|on|yes")) {
      throw new BadInputException(name + " must be true or false. For more, use ssl-mode.");
    }
    return Optional.of(on);
  }
}
