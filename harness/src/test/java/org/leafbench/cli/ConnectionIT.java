package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.leafbench.engine.Engine;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Server;
import org.leafbench.engine.internal.Addresses;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.Choice;

/** TLS and the clients' settings, on real servers. A relay sees what crosses the wire. */
class ConnectionIT {
  @TempDir static Path keys;
  @TempDir Path home;

  @BeforeAll
  static void makeAnotherAuthority() throws Exception {
    openssl("req -x509 -newkey rsa:2048 -nodes -keyout k.pem -out wrong.pem -subj /CN=other");
  }

  private static void openssl(String arguments) throws Exception {
    try (Launched openssl = Launched.start(keys, ("openssl " + arguments).split(" ", -1))) {
      assertThat(openssl.finish().status()).as(openssl.err()).isZero();
    }
  }

  private static Path servers(String file) {
    return Path.of(System.getenv("LEAFBENCH_SERVERS"), file);
  }

  private static String address(Server server, String url) {
    URI uri = URI.create(url.substring("jdbc:".length()));
    return server.engine() + "://leafbench@" + uri.getAuthority() + uri.getPath();
  }

  /** Connects, with no settings but these variables and the files of {@link #home}. */
  private void connect(Server server, String address, String... variables) throws SQLException {
    Map<String, String> environment = new HashMap<>();
    environment.put("HOME", home.toString());
    environment.put(JdbcUrl.PASSWORD_VARIABLE, Server.password());
    Stream.of(variables).map(v -> v.split("=", 2)).forEach(v -> environment.put(v[0], v[1]));
    Engine engine = Catalog.standard().engine(Choice.parse(server.engine())).orElseThrow();
    engine.inspect(Addresses.locate(address, List.of(engine), environment).orElseThrow()).close();
  }

  private static Cli run(Server server, String address, String... more) {
    String line = "run --keys 500 --batch 1 --engine " + server.engine() + " --url ";
    return Cli.run(line + address + " " + String.join(" ", more));
  }

  @ParameterizedTest
  @EnumSource
  void tlsIsTheDefault(Server server) throws Exception {
    try (Relay relay = new Relay(server.url())) {
      connect(server, address(server, relay.url()));
      connect(server, relay.url().replaceFirst("&.*", ""));
      Cli cli = run(server, address(server, relay.url()));
      assertThat(cli.status()).as(cli.err()).isZero();
      assertThat(relay.sent()).isNotEmpty().doesNotContain("leafbench");

      connect(server, relay.url());
      assertThat(relay.sent()).as("with TLS turned off").contains("leafbench");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWrongAuthorityIsRefusedAndTheRightOneIsNot(Server server) throws Exception {
    String option = server == Server.POSTGRES ? "sslmode=require&sslrootcert=" : "ssl-ca=";
    String jdbc = server.url().replaceFirst("&.*", "&");
    for (String start : List.of(address(server, server.url()) + "?", jdbc)) {
      connect(server, start + option + servers("tls.crt"));
      String wrong = start + option + keys.resolve("wrong.pem");
      Cli other = start.equals(jdbc) ? run(server, wrong) : Cli.run("explain", wrong);
      for (Cli cli : List.of(Cli.run("inspect", wrong), other)) {
        assertThat(cli.status()).isEqualTo(Main.FAILED);
        assertThat(cli.err()).contains("Cannot connect", "PKIX");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void myCnfChoosesTheAuthority(Server server) throws Exception {
    String address = address(server, server.url());
    for (String wrong : List.of("ssl_ca=" + keys.resolve("wrong.pem"), "ssl-capath=" + keys)) {
      Files.writeString(home.resolve(".my.cnf"), "[client]\n" + wrong);
      assertThatThrownBy(() -> connect(server, address)).hasMessageContaining("PKIX");
    }
    Files.writeString(home.resolve(".my.cnf"), "[client]\nssl\nssl-verify-server-cert");
    assertThatThrownBy(() -> connect(server, address)).hasMessageContaining("Cannot connect");
    Files.copy(servers("tls.crt"), home.resolve("ca.pem"));
    connect(server, address + "?ssl-capath=" + home);
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void aServerWithoutTlsIsReachedUnlessTlsIsRequired(Server server) throws Exception {
    try (Relay relay = new Relay(server.url())) {
      relay.hideMySqlTls();
      String address = address(server, relay.url()) + "?get-server-public-key=1";
      connect(server, address);
      Cli cli = run(server, address);
      assertThat(cli.status()).as(cli.err()).isZero();
      assertThatThrownBy(() -> connect(server, address + "&ssl-mode=REQUIRED"))
          .hasMessageContaining("ssl not enabled");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MARIADB", "MYSQL"})
  void theClientsCertificateIsShown(Server server) throws Exception {
    String address = address(server, server.url()).replace("leafbench@", "certified@");
    openssl("rsa -traditional -in k.pem -out pkcs1.key");
    openssl(
        "req -x509 -key k.pem -subj /CN=me -out me.crt -CA %s -CAkey %s"
            .formatted(servers("tls.crt"), servers("tls.key")));
    String account = "certified@'127.0.0.1'";
    server.execute(
        "CREATE USER " + account + " IDENTIFIED BY '" + Server.password() + "' REQUIRE X509",
        "GRANT PROCESS, SELECT ON *.* TO " + account);
    try {
      assertThatThrownBy(() -> connect(server, address)).hasMessageContaining("Access denied");
      for (String key : List.of("k.pem", "pkcs1.key")) {
        connect(server, address + "?ssl-cert=" + keys + "/me.crt&ssl-key=" + keys.resolve(key));
      }
    } finally {
      server.execute("DROP USER " + account);
    }
  }

  @Test
  void aServiceChoosesTheDatabaseAndChannelBindingIsEnforced() throws Exception {
    Server server = Server.POSTGRES;
    URI uri = URI.create(address(server, server.url()));
    Files.writeString(home.resolve(".pg_service.conf"), "[prod]\ndbname=of_the_service\n");
    String address = "host=127.0.0.1 user=leafbench port=" + uri.getPort();

    connect(server, address, "PGDATABASE=postgres", "PGCHANNELBINDING=require");
    assertThatThrownBy(() -> connect(server, address, "PGDATABASE=postgres", "PGSERVICE=prod"))
        .hasMessageContaining("database \"of_the_service\" does not exist");
    assertThatThrownBy(
            () -> connect(server, uri.toString(), "PGCHANNELBINDING=require", "PGSSLMODE=disable"))
        .message()
        .containsIgnoringCase("channel binding");
  }

  @ParameterizedTest
  @EnumSource
  void savedResultsHoldNoPassword(Server server) throws Exception {
    String address = address(server, server.url()).replace("@", ":" + Server.password() + "@");

    Cli cli = run(server, address, "--out", home.toString());

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out() + cli.err()).doesNotContain(Server.password());
    try (Stream<Path> files = Files.walk(home)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain(Server.password()));
    }
  }
}
