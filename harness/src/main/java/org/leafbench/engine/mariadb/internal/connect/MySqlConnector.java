package org.leafbench.engine.mariadb.internal.connect;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Pools;

/**
 * Connects as the clients do: with TLS if the server has it, unless the URL chooses. The driver has
 * no such mode, so the first connection finds out.
 */
public final class MySqlConnector {
  private final String url;
  private final Properties properties;
  private boolean settled;

  public MySqlConnector(JdbcUrl given, Duration answer) {
    // The driver answers to MySQL's scheme only if the URL itself permits it.
    String[] halves =
        given.toString().replaceFirst("^jdbc:mysql:", "jdbc:mariadb:").split("\\?", 2);
    Map<String, String> parameters = new LinkedHashMap<>();
    for (String parameter : halves.length == 2 ? halves[1].split("&", -1) : new String[0]) {
      String[] pair = parameter.split("=", 2);
      parameters.put(pair[0], pair.length == 2 ? pair[1] : "true");
    }
    // Parameters that follow a password are kept with it, and are never shown.
    Map<String, String> unseen = new LinkedHashMap<>();
    given.passwords(UnaryOperator.identity()).forEach((k, v) -> unseen.put("" + k, "" + v));
    Map<String, String> all = new LinkedHashMap<>(unseen);
    all.putAll(parameters);
    TlsOptions.takeFrom(all).addTo(all);
    parameters.entrySet().retainAll(all.entrySet());
    url = halves[0] + (parameters.isEmpty() ? "" : "?" + MySqlAddress.query(parameters));
    settled = all.containsKey("sslMode");
    properties = new Properties();
    properties.setProperty("connectTimeout", Long.toString(Pools.CONNECT_TIMEOUT.toMillis()));
    properties.setProperty("socketTimeout", Long.toString(answer.toMillis()));
    properties.setProperty("sslMode", "trust");
    properties.putAll(all);
    if (!"disable".equals(all.get("sslMode"))) {
      addPemFiles(all);
    }
  }

  private void addPemFiles(Map<String, String> options) {
    String folder = options.get("ssl-capath");
    if (folder != null) {
      properties.putIfAbsent("serverSslCert", PemFiles.authorities(Path.of(folder)));
    }
    // Either file may hold both the certificate and the key.
    String certificate = options.getOrDefault("ssl-cert", options.get("ssl-key"));
    if (certificate != null) {
      String key = options.getOrDefault("ssl-key", certificate);
      properties.putAll(PemFiles.keyStore(Path.of(certificate), Path.of(key)));
    }
  }

  public String url() {
    return url;
  }

  /** Returns the driver's properties, having asked the server about TLS if that is still open. */
  public synchronized Properties settledProperties() throws SQLException {
    if (!settled) {
      connect().close();
    }
    return properties;
  }

  public synchronized Connection connect() throws SQLException {
    Connection connection;
    try {
      connection = Pools.connect(url, properties);
    } catch (SQLException e) {
      if (settled || !lacksTls(e)) {
        throw e;
      }
      Properties plain = new Properties();
      plain.putAll(properties);
      plain.setProperty("sslMode", "disable");
      connection = Pools.connect(url, plain);
      properties.putAll(plain);
    }
    settled = true;
    return connection;
  }

  /** Tells whether the server offers no TLS, or only versions and ciphers that Java has dropped. */
  private static boolean lacksTls(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof SSLException
            || String.valueOf(failure.getMessage()).contains("ssl not enabled in the server")
            || lacksTls(failure.getCause()));
  }
}
