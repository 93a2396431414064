package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.run.Catalog;
import org.leafbench.workloads.BadInputException;

/** No command repeats a password. Nothing here connects, but to a port of ours that hangs up. */
class PasswordEchoTest {
  private static final Catalog CATALOG = Catalog.standard();

  private static final List<String> FORMS =
      List.of(
          "postgres://me:<P>@<H>/d",
          "mysql://me:<P>@<H>/d?ssl-mode=REQUIRED",
          "mariadb://<H>/d?user=me&password=<P>",
          "postgresql+psycopg2://me:<P>@<H>/d",
          "jdbc:postgresql://me:<P>@<H>/d",
          "jdbc:postgresql://<H>/d?password=<P>&user=me",
          "jdbc:mysql://<H>/d?user=me&pass=<P>",
          "jdbc:sqlserver://<H>;user=me;password=<P>",
          "jdbc:oracle:thin:me/<P>@<H>/d",
          "me/<P>@<H>/d",
          "me:<P>@tcp(<H>)/d",
          "me:<P>@<H>/d",
          "host=<H> user=me password='<P>'",
          "host = <H> password = <P>",
          "Server=<H>;Uid=me;Pwd=<P>;",
          "{\"host\": \"<H>\", \"password\": \"<P>\"}",
          "<H>:d:me:<P>",
          "mysql -h <H> -p<P>");

  private static final List<UnaryOperator<String>> SLIPS =
      List.of(
          text -> text,
          text -> '"' + text + '"',
          text -> "'" + text + "'",
          text -> "DATABASE_URL=" + text,
          text -> "export URL=\"" + text + '"',
          text -> " " + text + "\r\n",
          text -> text.replace("://", ":/"),
          text -> text.replace("://", "//"),
          text -> text.replace("://", ":///"),
          text -> text.replace("sql", "slq"),
          text -> text.contains("://me:") ? text.replace("@<H>", "<H>") : text,
          text -> text.replace("<H>", "<H>x"),
          text -> text.replace("?", "&"));

  /** The address goes last. */
  private static final List<String> COMMANDS =
      List.of(
          "inspect",
          "inspect --debug --url",
          "explain",
          "inspect none.db",
          "inspect none.db --watch",
          "inspect --ulr",
          "run --url",
          "run --debug --engine",
          "run --workload",
          "run --batch",
          "run --format",
          "run --plugin",
          "predict --policy",
          "advise --url",
          "report",
          "bench -l");

  @TempDir Path folder;
  private ServerSocket port;
  private String host;

  @BeforeEach
  void listen() throws IOException {
    port = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"));
    host = "127.0.0.1:" + port.getLocalPort();
    new Thread(this::hangUp).start();
  }

  private void hangUp() {
    try {
      while (true) {
        port.accept().close();
      }
    } catch (IOException testIsOver) {
      // The port was closed.
    }
  }

  @AfterEach
  void stopListening() throws IOException {
    port.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"postgres://me:HUNTER2@<H>/d\"",
        "DATABASE_URL=postgres://me:HUNTER2@<H>/d",
        "me:HUNTER2@tcp(<H>)/d"
      })
  void anAddressTakenForAFileIsQuotedWithoutItsPassword(String form) {
    String address = form.replace("<H>", host);

    Cli.run("inspect", address).assertRefused(address.replace("HUNTER2", "***"));
  }

  @Test
  void noOutputHoldsAnyPartOfThePasswordOfAMangledAddress() {
    Random random = new Random(1);
    int commands = 0;
    for (int i = 0; i < 150; i++) {
      List<String> pieces = Stream.generate(() -> piece(random)).limit(3).toList();
      String password = pieces.get(0) + mark(random) + pieces.get(1) + mark(random) + pieces.get(2);
      String form = pick(random, SLIPS).apply(pick(random, FORMS));
      // Once the real @ is lost, one in the password makes a good address of some other host.
      String address =
          form.replace("<P><H>", password.replace('@', '!') + "<H>")
              .replace("<H>", host)
              .replace("<P>", password);
      String shown = JdbcUrl.hidePasswords(address);
      List<String> arguments = new ArrayList<>(List.of(pick(random, COMMANDS).split(" ", -1)));
      arguments.add(address);
      String url = located(address);
      if (url.isEmpty() || url.contains("//" + host + "/")) {
        Cli cli = Cli.run(arguments.toArray(String[]::new));
        shown += cli.out() + cli.err();
        commands++;
      }
      // In a query, a&b=c is a password and a parameter as far as the URL can tell.
      assertThat(password.matches(".*&.*=.*") ? shown : shown + url)
          .as("%s", arguments)
          .doesNotContainIgnoringCase(pieces.toArray(String[]::new));
    }
    assertThat(commands).isGreaterThan(100);
  }

  @Test
  void anAddressThatTheShellSplitIsHiddenToo() {
    assertThat(Cli.run("report", "--top", "me:Qz1", "Qz2", "Qz3@tcp(" + host + ")/d").err())
        .doesNotContain("Qz");
    assertThat(Cli.run("predict", "host=" + host, "password", "=", "Qz1", "Qz2").err())
        .contains("host=")
        .doesNotContain("Qz");
  }

  @Test
  void savedResultsHoldNoPasswordThatWasGivenToAnotherFlag() throws IOException {
    Path out = folder.resolve("me:HUNTER2@tcp(" + host + ")");

    Cli cli = Cli.run("run", "--engine", "sim", "--keys", "2000", "--out", out.toString());

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.out() + cli.err()).doesNotContain("HUNTER2");
    try (Stream<Path> files = Files.list(out)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain("HUNTER2"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trace:/home/me@corp/keys.csv",
        "--workload=trace:me@corp.csv",
        "/home/me@corp/app.db",
        "postgres://me@db:5432/app?passfile=/etc/pgpass",
        "jdbc:postgresql://[::1]:5432/app?user=me@corp",
        "h2:page-size=4096"
      })
  void anArgumentWithoutAPasswordIsRepeatedAsItIs(String argument) {
    assertThat(JdbcUrl.hidePasswords(argument)).isEqualTo(argument);
  }

  /** Returns where an address leads, or nothing if it is refused. */
  private static String located(String address) {
    try {
      JdbcUrl url = CATALOG.locate(address);
      CATALOG.engineFor(url);
      return url.toString();
    } catch (BadInputException refused) {
      return "";
    }
  }

  private static String piece(Random random) {
    return "Qz" + Integer.toString(random.nextInt(50_000, 1_000_000), 36);
  }

  private static char mark(Random random) {
    String marks = "@:/?#&=;,%$ -!";
    return marks.charAt(random.nextInt(marks.length()));
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
