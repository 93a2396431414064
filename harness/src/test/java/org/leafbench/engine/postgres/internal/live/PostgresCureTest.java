package org.leafbench.engine.postgres.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.CureContract;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.postgres.ScratchDatabase;

/** Printed SQL, pasted into psql by the table's owner, who is no superuser. */
class PostgresCureTest extends CureContract {
  private static final String SCHEMA = "\"my app\"";

  /** A column's name holds all that must move with it, with its nulls relative to its direction. */
  private static final String KEYS =
      """
      SELECT i.relname, x.indoption[k] & 1 = 1,
        concat_ws('|', pg_get_indexdef(i.oid, k + 1, false), x.indclass[k], x.indcollation[k],
          x.indoption[k] IN (1, 2), a.attstattarget, a.attoptions,
          EXISTS (SELECT FROM pg_statistic WHERE starelid = i.oid AND staattnum = k + 1)),
        concat_ws('|', x.indrelid::regclass, x.indisunique, x.indisprimary, x.indimmediate,
          x.indisclustered, x.indisreplident, to_jsonb(x) -> 'indnullsnotdistinct', i.relowner,
          (x.indkey::int2[])[x.indnkeyatts:], i.reltablespace, i.relpersistence,
          ARRAY(SELECT o FROM unnest(i.reloptions) o WHERE o !~ '^(fillfactor|deduplicate_items)='),
          obj_description(i.oid, 'pg_class'),
          ARRAY(SELECT deptype FROM pg_depend WHERE objid = i.oid AND deptype = 'x')),
        coalesce(substring(i.reloptions::text, 'fillfactor=(\\d+)'), '90'),
        regexp_replace(coalesce(pg_get_expr(x.indpred, x.indrelid), ''), '[()]|::text(\\[])?', '', 'g'),
        concat(i.reloptions) !~ 'deduplicate_items=off', concat(t.reloptions)
      FROM pg_index x JOIN pg_class i ON i.oid = x.indexrelid JOIN pg_class t ON t.oid = x.indrelid,
        generate_series(0, x.indnkeyatts - 1) k, pg_attribute a
      WHERE i.relnamespace = ?::regnamespace AND x.indisvalid
        AND a.attrelid = i.oid AND a.attnum = k + 1
      ORDER BY k
      """;

  private static final String REST =
      """
      WITH own AS (SELECT * FROM pg_class WHERE relnamespace = ?::regnamespace)
      SELECT relname::text, 'invalid' FROM own JOIN pg_index ON indexrelid = oid WHERE NOT indisvalid
      UNION ALL
      SELECT relname, concat_ws('|', relreplident,
        query_to_xml(format('SELECT * FROM %s ORDER BY 1', oid::regclass), true, false, ''),
        ARRAY(SELECT (attname, atttypid, attnotnull) FROM pg_attribute WHERE attrelid = oid ORDER BY 1))
      FROM own WHERE relkind = 'r'
      UNION ALL
      SELECT 'constraint ' || conname, concat_ws('|', contype, condeferrable, convalidated, conislocal,
        conindid::regclass, ARRAY(SELECT unnest(conkey) ORDER BY 1), obj_description(c.oid, 'pg_constraint'))
      FROM pg_constraint c JOIN own ON own.oid = conrelid
      """;

  private static final Drawn UNIQUE =
      new Drawn(
          "t",
          "i",
          List.of(
              "CREATE TABLE t AS SELECT g AS a, -g AS b FROM generate_series(1, 50) g",
              "CREATE UNIQUE INDEX i ON t (a DESC)"));

  private static ScratchDatabase database;
  private static Connection superuser;
  private static int version;

  @BeforeAll
  static void createDatabase() throws SQLException {
    database = new ScratchDatabase();
    superuser = ScratchDatabase.connect(database.url);
    version = superuser.getMetaData().getDatabaseMajorVersion();
    database.execute(
        "SET allow_in_place_tablespaces = on",
        "CREATE TABLESPACE " + database.name + " OWNER " + database.name + " LOCATION ''",
        // One that outlives the draws has the same number in every state.
        "CREATE COLLATION ci (provider = icu, locale = 'und-u-ks-level2', deterministic = false)");
  }

  @AfterAll
  static void dropDatabase() throws SQLException {
    if (database != null) {
      superuser.close();
      database.execute("DROP OWNED BY " + database.name, "DROP TABLESPACE " + database.name);
      database.close();
    }
  }

  @Override
  protected Drawn draw(RandomGenerator random) {
    return DrawnIndex.draw(random, version, database.name);
  }

  @Override
  protected int draws() {
    return 6;
  }

  @Override
  protected void create(Drawn drawn) throws SQLException {
    try (Statement statement = superuser.createStatement()) {
      statement.execute(
          "DROP SCHEMA IF EXISTS %1$s CASCADE; CREATE SCHEMA %1$s AUTHORIZATION %2$s; SET LOCAL search_path = %1$s, public; SET LOCAL ROLE %2$s; %3$s"
              .formatted(SCHEMA, database.name, String.join("; ", drawn.setup())));
    }
  }

  @Override
  protected String address() {
    return database.url;
  }

  /** The session's defaults differ from those under which the SQL was written. */
  @Override
  protected String paste(String text) throws IOException, InterruptedException {
    URI server = URI.create(database.url.substring("jdbc:".length()));
    ProcessBuilder psql =
        new ProcessBuilder(
                "psql",
                "-Xq",
                "-h",
                server.getHost(),
                "-p",
                "" + server.getPort(),
                database.name,
                database.name)
            .redirectErrorStream(true);
    psql.environment().put("PGPASSWORD", Server.password());
    psql.environment().put("PGCLIENTENCODING", "UTF8");
    psql.environment()
        .put(
            "PGOPTIONS",
            "-c client_min_messages=warning -c timezone=Asia/Tokyo -c default_tablespace="
                + database.name);
    Process shell = psql.start();
    try (OutputStream input = shell.getOutputStream()) {
      input.write(text.getBytes(UTF_8));
    }
    String errors = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assertThat(shell.waitFor()).as(errors).isZero();
    return errors;
  }

  @Override
  protected State state(Drawn drawn) throws SQLException {
    Map<String, Built> indexes = new TreeMap<>();
    Map<String, Integer> settings = new TreeMap<>();
    Sql.each(
        superuser,
        KEYS,
        row -> {
          Built before = indexes.get(row.getString(1));
          List<Orderings.Sorted> key =
              new ArrayList<>(before == null ? List.of() : before.key().entry());
          key.add(new Orderings.Sorted(row.getString(3), row.getBoolean(2)));
          indexes.put(
              row.getString(1), new Built(new Orderings(key), row.getString(4), row.getString(6)));
          if (row.getString(1).equals(drawn.index())) {
            settings.put("fillfactor", row.getInt(5));
            settings.put("deduplicate_items", row.getBoolean(7) ? 1 : 0);
            String table = row.getString(8);
            settings.put("autovacuum", table.contains("autovacuum_enabled=off") ? 0 : 1);
            settings.put("vacuum percent", (int) (100 * option(table, "scale_factor", 0.2)));
            settings.put("vacuum rows", (int) option(table, "threshold", 50));
            settings.put("table fillfactor", (int) option(table, "fillfactor", 100));
          }
        },
        SCHEMA);
    Map<String, String> rest = new TreeMap<>();
    Sql.each(superuser, REST, row -> rest.put(row.getString(1), row.getString(2)), SCHEMA);
    return new State(indexes, rest, settings);
  }

  private static double option(String options, String name, double usual) {
    Matcher found = Pattern.compile(name + "=([\\d.]+)").matcher(options);
    return found.find() ? Double.parseDouble(found.group(1)) : usual;
  }

  /** The server names the copy that a failed REINDEX leaves. */
  @Override
  protected String spelled(String name) {
    return name.replaceAll("(?s).*(_ccnew|_ccold)\\d*", "$1");
  }

  private Offer offer(String name) throws Exception {
    create(UNIQUE);
    return offers(UNIQUE).stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private String pasteBeside(String openTransaction, String sql) throws Exception {
    try (Connection application = ScratchDatabase.connect(database.url);
        Statement statement = application.createStatement()) {
      application.setAutoCommit(false);
      statement.execute(openTransaction);
      String errors = paste(sql);
      application.rollback();
      return errors;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock_timeout", "statement_timeout"})
  void aBuildThatTimesOutDropsNothingHoweverOftenItIsPasted(String limit) throws Exception {
    Offer reverse = offer("reverse 0");
    String sql = reverse.script().sql();
    State before = state(UNIQUE);
    assertThat(pasteBeside(writing(), "SET " + limit + " = 300;\n" + sql)).contains("timeout");
    assertThat(state(UNIQUE).rest()).containsValue("invalid");
    assertThat(paste(sql)).contains("already exists", "the old one stays");
    assertNothingLost(UNIQUE, reverse, before, sql);
    assertThat(paste("INSERT INTO " + SCHEMA + ".t VALUES (1);")).contains("duplicate key");

    assertThat(paste(reverse.script().cleanUp().replaceFirst(".*: ", ""))).isEmpty();
    assertThat(state(UNIQUE)).isEqualTo(before);
    assertThat(paste(sql)).isEmpty();
    State cured = state(UNIQUE);
    assertThat(cured).isNotEqualTo(before);
    assertThat(paste(sql)).isEmpty();
    assertThat(state(UNIQUE)).isEqualTo(cured);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          autovacuum_enabled = off, autovacuum_vacuum_threshold = 9999 | INDEX i ON t (a) WHERE a < 0 OR a > 5 | autovacuum table-fillfactor partial
          fillfactor = 80, autovacuum_vacuum_scale_factor = 0.02 | UNIQUE INDEX i ON t (a) |
          fillfactor = 81, autovacuum_vacuum_scale_factor = 0.01 | INDEX i ON t (a); CLUSTER t USING i | table-fillfactor
          """)
  void aCureOfTrafficIsOfferedOnlyWhereItIsSafeAndChangesSomething(
      String options, String index, String cures) throws Exception {
    Drawn drawn =
        new Drawn(
            "t", "i", List.of("CREATE TABLE t (a int) WITH (" + options + ")", "CREATE " + index));
    create(drawn);
    List<Offer> offers =
        offers(drawn).stream()
            .filter(each -> each.name().matches("auto.*|table.*|partial"))
            .toList();
    assertThat(offers.stream().map(Offer::name).collect(joining(" ")))
        .isEqualTo(cures == null ? "" : cures);
    check(drawn, offers);
  }

  private static String writing() {
    return "INSERT INTO " + SCHEMA + ".t VALUES (99)";
  }

  @Test
  void aRebuildThatTimesOutLeavesTheCopyThatItsNotesDescribe() throws Exception {
    Offer rebuild = offer("rebuild");
    State before = state(UNIQUE);
    String sql = "SET lock_timeout = 100;\n" + rebuild.script().sql();
    assertThat(pasteBeside(writing(), sql)).contains("lock timeout");
    assertThat(state(UNIQUE).rest()).containsValue("invalid");
    assertNothingLost(UNIQUE, rebuild, before, sql);
  }

  @Test
  void aSwapGivesUpBehindAReaderAndIsFinishedByASecondPaste() throws Exception {
    Offer reverse = offer("reverse 0");
    State before = state(UNIQUE);
    String sql = reverse.script().sql();
    assertThat(pasteBeside("LOCK " + SCHEMA + ".t IN ACCESS SHARE MODE", sql))
        .containsOnlyOnce("ERROR")
        .contains("lock timeout", "DROP INDEX");
    assertNothingLost(UNIQUE, reverse, before, sql);
    assertThat(paste(sql)).containsOnlyOnce("ERROR").contains("already exists");
    assertThat(state(UNIQUE).indexes()).containsOnlyKeys("i").isNotEqualTo(before.indexes());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE INDEX %s ON t (a);",
        "CREATE UNIQUE INDEX %s ON t (b);",
        "CREATE UNIQUE INDEX %s ON t (a DESC);",
        "CREATE UNIQUE INDEX %s ON t (a) WHERE a > 9;",
        "CREATE UNIQUE INDEX %s ON t (a oid_ops);",
        "CREATE TABLE u (a int); CREATE UNIQUE INDEX %s ON u (a);",
        "CREATE TABLE %s (a int);"
      })
  void whatHasTakenTheSpareNameIsNeitherUsedNorDropped(String taking) throws Exception {
    String sql = offer("reverse 0").script().sql();
    String spare = sql.replaceFirst("(?s).*?CONCURRENTLY (\\w+).*", "$1");
    assertThat(paste("SET search_path = " + SCHEMA + ";\n" + taking.formatted(spare))).isEmpty();
    State before = state(UNIQUE);
    assertThat(paste(sql)).contains("the old one stays");
    assertThat(state(UNIQUE)).isEqualTo(before);
  }

  @Test
  void theOwnerCanRunAllThatInspectPrints() throws Exception {
    String table = "\"long\nvalues\"";
    create(
        new Drawn("", "", List.of("CREATE TABLE " + table + " (id int PRIMARY KEY, body text)")));
    String files = "SELECT relfilenode FROM pg_class WHERE relkind = 'i' AND oid >= 16384";
    List<Long> before = Sql.list(superuser, files, row -> row.getLong(1));
    String sql =
        ScratchDatabase.inspect(database.monitorUrl, false).values().stream()
            .map(Survey::sql)
            .collect(joining("\n"));
    assertThat(sql.lines()).hasSize(2);
    assertThat(paste(sql)).isEmpty();
    assertThat(Sql.list(superuser, files, row -> row.getLong(1)))
        .hasSize(2)
        .doesNotContainAnyElementsOf(before);
  }
}
