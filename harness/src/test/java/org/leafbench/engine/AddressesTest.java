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
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.engine.internal.Addresses;

class AddressesTest {
  private static final List<Engine> ENGINES =
      ServiceLoader.load(Engine.class).stream().map(ServiceLoader.Provider::get).toList();

  @TempDir Path home;

  private JdbcUrl locate(String text, String... variables) {
    Map<String, String> environment =
        new HashMap<>(Map.of("HOME", home == null ? "/nonexistent" : home.toString()));
    for (String variable : variables) {
      environment.put(variable.split("=")[0], variable.split("=")[1]);
    }
    return Addresses.locate(text, ENGINES, environment).orElseThrow();
  }

  private static String password(JdbcUrl url) {
    return url.passwords(same -> same).getProperty("password");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "postgres://me@db/app | jdbc:postgresql://db:5432/app?user=me |",
        "postgresql://me:a%40b@db:6/a%20b | jdbc:postgresql://db:6/a%20b?user=me | a@b",
        "postgres://me@corp:100%@[::1]:6/a | jdbc:postgresql://[::1]:6/a?user=me%40corp | 100%",
        "postgres://db:6/a?user=me&password=x+y | jdbc:postgresql://db:6/a?user=me | x+y",
        "postgres://me@db/a?sslmode=require | jdbc:postgresql://db:5432/a?sslmode=require&user=me"
            + " |",
        "mariadb://me:p@db/app | jdbc:mariadb://db:3306/app?user=me | p",
        "mariadb://me@db?ssl-mode=REQUIRED | jdbc:mariadb://db:3306/?user=me&sslMode=trust |",
        "jdbc:postgresql://db/app?user=me | jdbc:postgresql://db/app?user=me |"
      })
  void aServerIsNamedAsItsOwnClientTakesIt(String text, String jdbc, String password) {
    assertThat(locate(text)).hasToString(jdbc);
    assertThat(password(locate(text))).isEqualTo(password);
  }

  @Property(seed = "1", tries = 2000)
  void anyPasswordBeforeTheHostArrivesWholeAndIsNeverShown(
      @ForAll
          @StringLength(min = 1, max = 8)
          @Chars({'Z', '&', '@', ':', '/', '?', '#', '=', ';', '+', '$', '\\', ' '})
          String password) {
    String text = "postgres://me:" + password + "@db/app";

    assertThat(locate(text)).hasToString("jdbc:postgresql://db:5432/app?user=me");
    assertThat(password(locate(text))).isEqualTo(password);
    assertThat(JdbcUrl.hidePasswords(text)).isEqualTo("postgres://me:***@db/app");
  }

  @Test
  void thePgVariablesAndThePasswordFileFillInWhatIsMissing() throws IOException {
    Files.writeString(
        home.resolve(".pgpass"),
        "\uFEFF# note\r\ndb:6:other:*:wrong\r\ndb:*:app:me:a\\:b\r\n*:*:*:*:any\r\n");
    String[] variables = {"PGHOST=db", "PGPORT=6", "PGUSER=me", "PGDATABASE=app"};

    assertThat(locate("postgres://", variables)).hasToString("jdbc:postgresql://db:6/app?user=me");
    assertThat(password(locate("postgres://", variables))).isEqualTo("a:b");
    assertThat(password(locate("jdbc:postgresql://db/app", variables))).isEqualTo("a:b");
    assertThat(password(locate("postgres://you@db", variables))).isEqualTo("any");
    assertThat(password(locate("postgres://me@db/app", "PGPASSWORD=own"))).isEqualTo("own");
  }

  @Test
  void myCnfFillsInWhatIsMissing() throws IOException {
    Files.writeString(
        home.resolve(".my.cnf"),
        "[client]\r\nuser = me # note\r\npassword=\"a#b&c\"\r\nport=7\r\n[mysqld]\r\nport=8\r\n");

    assertThat(locate("mariadb://db/app")).hasToString("jdbc:mariadb://db:7/app?user=me");
    assertThat(password(locate("mariadb://db/app"))).isEqualTo("a#b&c");
  }

  @Test
  void aFileIsKnownByItsFirstBytesAndNotItsName() throws IOException {
    Path file = Files.writeString(home.resolve("a b.mv.db"), "SQLite format 3\0");

    assertThat(locate(file.toString()).toString()).startsWith("jdbc:sqlite:");
    assertThat(locate(file.toUri() + "?immutable=1").toString())
        .endsWith("a%20b.mv.db?immutable=1");
    assertThatThrownBy(() -> locate(home.resolve("none.db").toString()))
        .hasMessageContaining("There is no file");
  }
}
