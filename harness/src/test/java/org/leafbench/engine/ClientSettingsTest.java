package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.internal.Addresses;
import org.leafbench.workloads.BadInputException;

/** Each setting of libpq and of .my.cnf is honoured or refused. Nothing here connects. */
class ClientSettingsTest {
  private static final List<Engine> ENGINES =
      ServiceLoader.load(Engine.class).stream().map(ServiceLoader.Provider::get).toList();

  @TempDir Path home;

  private String locate(String text, String variables) {
    Map<String, String> environment =
        new HashMap<>(Map.of("HOME", home.toString(), "PGSYSCONFDIR", home.toString()));
    for (String variable : variables == null ? new String[0] : variables.split(" ", -1)) {
      environment.put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
    }
    return Addresses.locate(text, ENGINES, environment).orElseThrow().toString();
  }

  private void myCnf(String lines) throws IOException {
    Files.writeString(
        home.resolve(".my.cnf"), "[client]\n" + (lines == null ? "" : lines.replace(';', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          postgres://?service=prod | PGDATABASE=other | //s:7/app?
          postgres:// | PGSERVICE=prod PGHOST=other | //s:7/app?
          postgres://h/own | PGSERVICE=prod | //h:7/own?
          service=prod | | channelBinding=require
          postgres://?service=shared | | //t:5432/
          host = h port=6 dbname='a \\'b' user=me | | //h:6/a%20%27b?user=me
          postgres://a:1,b/d | | //a:1,b:5432/d
          postgres://a,b:2/d | | //a:5432,b:2/d
          postgres:// | PGHOST=a,::1 PGPORT=1,2 | //a:1,[::1]:2/
          postgres://h/d | PGHOSTADDR=127.0.0.2 | //127.0.0.2:5432/d
          postgres://h | PGCHANNELBINDING=require | channelBinding=require
          postgres://h | PGREQUIREAUTH=md5 | requireAuth=md5
          postgres://h | PGGSSENCMODE=require | gssEncMode=require
          postgres://h | PGREQUIRESSL=1 | sslmode=require
          postgres://h | PGOPTIONS=-crole=r | options=-crole%3Dr
          postgres://h | PGTARGETSESSIONATTRS=standby | targetServerType=secondary
          postgres://h | PGSSLROOTCERT=system | sslmode=verify-full
          jdbc:postgresql://h/d?user=u&channel_binding=require | | channelBinding=require
          """)
  void libpqsSettingsReachTheDriver(String address, String variables, String expected)
      throws IOException {
    Files.writeString(
        home.resolve(".pg_service.conf"),
        "[test]\nhost=x\n[prod]\n# note\nhost=s\nport=7\ndbname=app\nchannel_binding=require\n");
    Files.writeString(home.resolve("pg_service.conf"), "[shared]\nhost=t\n[prod]\nhost=x\n");

    assertThat(locate(address, variables)).contains(expected);
  }

  @Test
  void requireVerifiesOnceTheUsualRootCertificateExists() throws IOException {
    assertThat(locate("postgres://h", "PGSSLMODE=require")).contains("sslmode=require");
    Files.createFile(Files.createDirectory(home.resolve(".postgresql")).resolve("root.crt"));
    assertThat(locate("postgres://h", "PGSSLMODE=require")).contains("verify-ca", "root.crt");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          postgres://h | PGSERVICE=none | | 'none'
          postgres://h | PGSSLCRL=a.crl | | sslcrl
          postgres://h | PGREQUIREPEER=me | | requirepeer
          postgres://h | PGSSLMINPROTOCOLVERSION=TLSv1.3 | | ssl_min_protocol_version
          postgres://h?sslcertmode=require | | | sslcertmode
          postgres://h?ssl-mode=require | | | ssl-mode
          postgres://h?sslmode=verify-full | PGHOSTADDR=127.0.0.2 | | hostaddr
          postgres://h?sslmode=require | PGSSLROOTCERT=system | | verify-full
          mysql://h | | ssl_crl=a.crl | ssl-crl
          mysql://h?ssl-cipher=AES128-SHA | | | ssl-cipher
          mysql://h?ssl-mode=verify | | | ssl-mode
          mysql://localhost | | socket=/run/other.sock | socket
          mysql://h | | dns-srv-name=h | dns-srv-name
          """)
  void whatTheDriverCannotDoIsRefusedByName(
      String address, String variables, String file, String name) throws IOException {
    myCnf(file);

    assertThatThrownBy(() -> locate(address, variables))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ?ssl_mode=REQUIRED | | sslMode=trust
          ?ssl=true | | sslMode=trust
          ?ssl | | sslMode=trust
          ?tls=true | | sslMode=verify-full
          ?useSSL=false | | sslMode=disable
          ?ssl-ca=a | | sslMode=verify-ca&serverSslCert=a
          ?ssl-ca=a | skip-ssl | sslMode=verify-ca&serverSslCert=a
          | loose_ssl_ca = "a" # note | sslMode=verify-ca&serverSslCert=a
          | ssl;ssl-verify-server-cert | sslMode=verify-full
          | ssl;disable-ssl-verify-server-cert | sslMode=trust
          | ssl;ssl-verify-server-cert;skip-ssl | sslMode=disable
          ?ssl-mode=DISABLED | ssl-verify-server-cert;ssl-crl=a | sslMode=disable
          | tls-version=TLSv1.3 | enabledSslProtocolSuites=TLSv1.3
          | socket=/run/other.sock;pager=less;ssl-mode=PREFERRED | user=me
          """)
  void theClientsTlsOptionsReachTheDriver(String query, String file, String expected)
      throws IOException {
    myCnf(file);

    assertThat(locate("mysql://me@h/d" + (query == null ? "" : query), null)).endsWith(expected);
  }

  @Test
  void includedOptionFilesAreRead() throws IOException {
    Path folder = Files.createDirectory(home.resolve("conf.d"));
    Files.writeString(folder.resolve("a.cnf"), "[client_prod]\nhost=h\nuser=me\n");
    myCnf("port=7;!includedir " + folder);

    assertThat(locate("mysql:///d", "MYSQL_GROUP_SUFFIX=_prod")).endsWith("//h:7/d?user=me");
  }
}
