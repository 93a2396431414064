package org.leafbench.engine.sqlite.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.CureContract;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.sqlite.SqliteFile;
import org.sqlite.Collation;

class SqliteCuresTest extends CureContract {
  private static final String ROWS = SqliteFile.series(40);

  @TempDir Path folder;

  private SqliteFile file() {
    return new SqliteFile(folder.resolve("app.db"));
  }

  @Override
  protected int draws() {
    return 4;
  }

  @Override
  protected Drawn draw(RandomGenerator random) {
    String table = oneOf(random, "t", "order", "line\n  break", "it's \"so\";");
    String index = oneOf(random, "i", "nocase", "a;\nDROP TABLE x", "o'[k");
    String on = IndexDefinition.quote(table);
    String shape = oneOf(random, "INTEGER PRIMARY KEY", "INT", "INT PRIMARY KEY");
    boolean rowless = shape.equals("INT PRIMARY KEY") && random.nextBoolean();
    String first = oneOf(random, "a", "a DESC", "[a] ASC", "(a + 1) DESC", "abs(a) /* why, ) */");
    String second =
        oneOf(
            random, "", "", ", b COLLATE NOCASE DESC", ", -- note\n lower(b)", ", b || ',\n desc'");
    List<String> setup = new ArrayList<>();
    setup.add(
        "CREATE TABLE %s (id %s, a INT %s, b TEXT CHECK (b <> ''))%s"
            .formatted(on, shape, oneOf(random, "", "NOT NULL"), rowless ? " WITHOUT ROWID" : ""));
    setup.add(
        "CREATE %s INDEX %s ON %s (%s%s) %s"
            .formatted(
                oneOf(random, "", "UNIQUE"),
                IndexDefinition.quote(index),
                on,
                first,
                second,
                oneOf(random, "", "", "WHERE a > 3", "WHERE b <> 'x\n  y' AND a IN (9, 12)")));
    setup.add("CREATE INDEX other ON " + on + " (b)");
    setup.add("CREATE VIEW v AS SELECT a FROM " + on);
    setup.add("INSERT INTO " + on + " SELECT 2 * value, 3 * value, 'b' || value FROM " + ROWS);
    setup.add(oneOf(random, "ANALYZE", "PRAGMA journal_mode = WAL", "PRAGMA user_version = 3"));
    return new Drawn(table, index, setup);
  }

  @Override
  protected void create(Drawn drawn) throws Exception {
    for (String suffix : List.of("", "-wal", "-shm")) {
      Files.deleteIfExists(Path.of(file().path() + suffix));
    }
    try (Connection connection = connect()) {
      SqliteFile.execute(connection, drawn.setup().toArray(String[]::new));
    }
  }

  /** Connects as the application does, with a collation that the shell lacks. */
  private Connection connect() throws SQLException {
    Connection connection = file().connect();
    Collation.create(
        connection,
        "LOCALIZED",
        new Collation() {
          @Override
          protected int xCompare(String one, String other) {
            return one.compareTo(other);
          }
        });
    return connection;
  }

  @Override
  protected String address() {
    return file().path().toString();
  }

  @Override
  protected String paste(String text) throws Exception {
    Process shell;
    try {
      shell =
          new ProcessBuilder("sqlite3", "-cmd", "PRAGMA synchronous = OFF", address())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      return abort("sqlite3 is not installed");
    }
    try (OutputStream in = shell.getOutputStream()) {
      in.write(text.getBytes(UTF_8));
    }
    String errors = new String(shell.getErrorStream().readAllBytes(), UTF_8);
    shell.waitFor();
    return errors;
  }

  /** SQLite keeps an expression only in the text of its index, which is compared too. */
  @Override
  protected State state(Drawn drawn) throws Exception {
    try (Connection connection = connect()) {
      Map<String, Built> indexes = new TreeMap<>();
      for (String name :
          column(connection, "SELECT name FROM sqlite_schema WHERE type = 'index'")) {
        indexes.put(name, built(connection, name));
      }
      Map<String, String> rest = new TreeMap<>();
      for (String query :
          List.of(
              "SELECT sql FROM sqlite_schema WHERE type <> 'index' ORDER BY name",
              "SELECT id || ' ' || a || ' ' || b FROM "
                  + IndexDefinition.quote(drawn.table())
                  + " ORDER BY id",
              "PRAGMA integrity_check",
              "PRAGMA user_version",
              "PRAGMA journal_mode")) {
        rest.put(query, column(connection, query).toString());
      }
      return new State(indexes, rest, Map.of());
    }
  }

  private static Built built(Connection connection, String index) throws SQLException {
    List<Orderings.Sorted> key =
        Sql.list(
            connection,
            "SELECT ifnull(name, 'expression') || ' ' || coll, desc FROM pragma_index_xinfo(?)"
                + " WHERE key",
            row -> new Orderings.Sorted(row.getString(1), row.getBoolean(2)),
            index);
    String sql =
        IndexDefinition.texts(
                connection, "SELECT ifnull(sql, '') FROM sqlite_schema WHERE name = ?", index)
            .get(0);
    // The same letters and strings, whatever their order, spacing, comments and directions.
    List<String> words =
        Pattern.compile("'[^']*'|\"[^\"]*\"|--.*|/\\*.*?\\*/|\\w+|\\S")
            .matcher(sql)
            .results()
            .map(found -> found.group())
            .filter(word -> !word.matches("(?s)ASC|DESC|--.*|/\\*.*"))
            .toList();
    int where = words.contains("WHERE") ? words.indexOf("WHERE") : words.size();
    return new Built(
        new Orderings(key),
        words.stream().limit(where).sorted().toList().toString(),
        String.join(
            " ", words.stream().skip(where + 1L).filter(word -> !word.matches("[()]")).toList()));
  }

  private static List<String> column(Connection connection, String query) throws SQLException {
    return Sql.list(connection, query, row -> row.getString(1));
  }

  private Drawn table(String columns, String index) throws Exception {
    Drawn drawn =
        new Drawn(
            "t",
            "i",
            List.of(
                "CREATE TABLE t " + columns,
                index,
                "INSERT INTO t (id, a, b) SELECT value, value, 'b' || value FROM " + ROWS,
                "ANALYZE"));
    create(drawn);
    return drawn;
  }

  private Offer reverse(Drawn drawn) throws Exception {
    return offers(drawn).stream()
        .filter(each -> each.name().equals("reverse 0"))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCollationThatTheShellLacksCostsNoIndex(boolean beginFails) throws Exception {
    Drawn drawn =
        table(
            "(id INTEGER PRIMARY KEY, a, b)",
            "CREATE UNIQUE INDEX i ON t (b COLLATE LOCALIZED DESC)");
    State before = state(drawn);
    Script script = reverse(drawn).script();
    assertThat(script.notes()).contains("only your application");
    String sql = beginFails ? script.sql().replace("BEGIN IMMEDIATE;", failing("")) : script.sql();
    assertThat(paste(sql)).contains("no such collation");
    assertThat(state(drawn)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          (id INTEGER PRIMARY KEY, a, b)           | INDEX        | true
          (id INTEGER PRIMARY KEY, a, b)           | UNIQUE INDEX | true
          (id INTEGER PRIMARY KEY, a NOT NULL, b)  | UNIQUE INDEX | false
          (id PRIMARY KEY, a, b) WITHOUT ROWID     | INDEX        | true
          """)
  void whatIsSaidOfQueriesIsWhatThePlannerDoes(String columns, String kind, boolean changes)
      throws Exception {
    Drawn drawn = table(columns, "CREATE " + kind + " i ON t (a DESC)");
    Script script = reverse(drawn).script();
    assertThat(sorts("ORDER BY a DESC, id")).isFalse();
    assertThat(paste(script.sql())).isEmpty();
    assertThat(sorts("ORDER BY a DESC, id")).isEqualTo(changes);
    assertThat(sorts("ORDER BY a, id")).isFalse();
    assertThat(script.queries())
        .contains(
            changes
                ? "ORDER BY a DESC, id will need a sort, and ORDER BY a, id no"
                : "same queries");
    assertThat(file().number("SELECT count(*) FROM sqlite_stat1 WHERE idx = 'i'")).isOne();
  }

  private boolean sorts(String orderBy) throws SQLException {
    try (Connection connection = connect()) {
      return Sql.list(
              connection,
              "EXPLAIN QUERY PLAN SELECT id FROM t " + orderBy,
              row -> row.getString("detail"))
          .toString()
          .contains("TEMP B-TREE");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          (body)                           | fts5 (body, content=Docs)                   | true  | true
          (body)                           | fts4 (content="docs", body)                 | true  | true
          (body)                           | fts5 (body, content='docs', content_rowid='rowid') | true | true
          (body, n DEFAULT (random()))     | fts5 (body, content=docs, content_rowid=n)  | true  | false
          (body)                           | fts5 (body)                                 | true  | false
          (body, id INTEGER PRIMARY KEY)   | fts5 (body, content=docs)                   | false | false
          (body UNIQUE)                    | fts5 (body, content=docs)                   | false | false
          """)
  void vacuumComesWithAWarningWhereItRenumbersRows(
      String columns, String search, boolean renumbers, boolean withheld) throws Exception {
    file()
        .run(
            "CREATE TABLE docs " + columns,
            "CREATE VIRTUAL TABLE ft USING " + search,
            "INSERT INTO docs (body) SELECT 'word' || value FROM " + ROWS,
            "DELETE FROM docs WHERE rowid % 2");
    Survey survey = file().survey("docs");
    assertThat(survey.sql()).isEqualTo(withheld ? null : "VACUUM;");
    assertThat((survey.locks() + survey.caveat()).matches("(?i).*renumbers? the rowids of docs.*"))
        .isEqualTo(renumbers);
    file().run("VACUUM");
    assertThat(file().number("SELECT max(rowid) FROM docs")).isEqualTo(renumbers ? 20 : 40);
  }

  @Test
  void aNewPageSizeLeavesTheFileInWalMode() throws Exception {
    Drawn drawn =
        new Drawn(
            "t",
            "i",
            List.of(
                "PRAGMA journal_mode = WAL",
                "CREATE TABLE t (id INTEGER PRIMARY KEY, a, b)",
                "CREATE INDEX i ON t (b)",
                "INSERT INTO t SELECT value, value, printf('%1160d', value) FROM " + ROWS));
    create(drawn);
    State before = state(drawn);
    Offer tune =
        offers(drawn).stream().filter(each -> each.name().equals("tune")).findFirst().orElseThrow();
    assertThat(paste(tune.script().sql())).isEmpty();
    assertThat(state(drawn)).isEqualTo(before);
    assertThat(file().number("PRAGMA page_size"))
        .isEqualTo((long) tune.settings().get("page_size"));
  }
}
