package org.leafbench.engine.mariadb.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.leafbench.engine.mariadb.Sandbox.numbers;

import java.io.OutputStream;
import java.net.URI;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.CureContract;
import org.leafbench.engine.Server;
import org.leafbench.engine.Sql;
import org.leafbench.engine.internal.live.Orderings;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.mariadb.Sandbox;
import org.leafbench.engine.mariadb.internal.connect.Dialect;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/** The cures of either server, pasted into {@code mariadb --force} with the ALTER right alone. */
abstract class InnoDbCureContract extends CureContract {
  /** What else a table may have. The last ones rule partitions out. */
  private static final List<String> NEIGHBOURS =
      List.of(
          "KEY other (b) COMMENT 'PRIMARY KEY (`id`,`a`)'",
          "CONSTRAINT positive CHECK (a > 0)",
          "v INT AS (a + 1) VIRTUAL, KEY by_v (v)",
          "w TEXT, FULLTEXT words (w)",
          "g POINT NOT NULL DEFAULT (POINT(0, 0)), SPATIAL places (g)",
          "CONSTRAINT up FOREIGN KEY (a) REFERENCES parent (id) ON DELETE CASCADE");

  private final Server server;
  private final String hidden;
  private final List<String> neighbours = new ArrayList<>(NEIGHBOURS);
  private Sandbox box;

  InnoDbCureContract(Server server, String hidden, List<String> ownNeighbours) {
    this.server = server;
    this.hidden = hidden;
    neighbours.addAll(ownNeighbours);
  }

  @BeforeEach
  void open() throws SQLException {
    box = new Sandbox(server);
    box.execute(
        "CREATE TABLE parent (id INT PRIMARY KEY)",
        "INSERT INTO parent SELECT n" + numbers(50),
        "CREATE USER " + account() + " IDENTIFIED BY '" + Server.password() + "'",
        "GRANT ALTER ON " + box.name + ".* TO " + account());
  }

  @AfterEach
  void close() throws SQLException {
    if (box != null) {
      box.execute("SET GLOBAL innodb_fill_factor = DEFAULT", "DROP USER " + account());
      box.close();
    }
  }

  private String account() {
    return box.name + "@'127.0.0.1'";
  }

  @Override
  protected int draws() {
    return 6;
  }

  @Override
  protected Drawn draw(RandomGenerator random) {
    boolean primary = random.nextInt(3) == 0;
    boolean partitioned = random.nextInt(4) == 0;
    List<String> key = new ArrayList<>(List.of("a", oneOf(random, "b", "b(4)"), "`c``\n;`"));
    Collections.shuffle(key, new Random(random.nextLong()));
    key.subList(1 + random.nextInt(2), key.size()).clear();
    if (primary || partitioned) {
      key.add(random.nextInt(key.size() + 1), "id");
    }
    String name = primary ? "PRIMARY" : oneOf(random, "k", "it's `k`", "k\nDROP TABLE t;", "k\\");
    String own =
        (primary ? "PRIMARY KEY" : oneOf(random, "KEY ", "UNIQUE ") + IndexName.quote(name))
            + key.stream().map(c -> c + oneOf(random, "", " DESC")).collect(joining(", ", "(", ")"))
            + oneOf(random, "", " USING BTREE")
            + oneOf(random, "", "", " KEY_BLOCK_SIZE=8")
            + oneOf(random, "", " COMMENT 'MERGE_THRESHOLD=40'", " COMMENT 'it''s,\\n\\\\ ); é'")
            + (primary ? "" : oneOf(random, "", hidden));
    String others = primary ? ", KEY serial (id)" : ", PRIMARY KEY (id)";
    String neighbour = neighbours.get(random.nextInt(partitioned ? 3 : neighbours.size()));
    String options =
        oneOf(random, "", " ROW_FORMAT=COMPACT", " COMMENT 'WITHOUT OVERLAPS'")
            + (partitioned ? " PARTITION BY HASH (id) PARTITIONS 2" : "");
    List<String> setup =
        new ArrayList<>(table(name, own + others + ", " + neighbour, options).setup());
    setup.add("SET GLOBAL innodb_fill_factor = " + oneOf(random, "100", "100", "100", "70"));
    return new Drawn("t", name + (partitioned ? "#p0" : ""), setup);
  }

  static Drawn table(String index, String keys, String options) {
    return new Drawn(
        "t",
        index,
        List.of(
            "CREATE TABLE t (id INT NOT NULL, a INT NOT NULL, b VARCHAR(32) NOT NULL, `c``\n;`"
                + " BIGINT NOT NULL, %s)%s".formatted(keys, options),
            "INSERT INTO t (id, a, b, `c``\n;`) SELECT n, 41 - n, MD5(n), -n" + numbers(40)));
  }

  @Override
  protected void create(Drawn drawn) throws SQLException {
    // MySQL refuses a key's block size on a table that is not compressed, unless it is lenient.
    box.execute("DROP TABLE IF EXISTS t", "SET innodb_strict_mode = 0");
    box.execute(drawn.setup().toArray(String[]::new));
  }

  @Override
  protected String address() {
    return box.url("leafbench").toString();
  }

  @Override
  protected String paste(String text) throws Exception {
    URI uri = URI.create(server.url().substring("jdbc:".length()));
    ProcessBuilder shell =
        new ProcessBuilder(
            "mariadb",
            "--no-defaults",
            "--force",
            "--default-character-set=utf8mb4",
            server == Server.MYSQL ? "--ssl" : "--skip-ssl",
            "--host=" + uri.getHost(),
            "--port=" + uri.getPort(),
            "--user=" + (text.contains("SET GLOBAL") ? "leafbench" : box.name));
    shell.environment().put("MYSQL_PWD", Server.password());
    Process process = shell.redirectErrorStream(true).start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(text.getBytes(UTF_8));
    }
    return new String(process.getInputStream().readAllBytes(), UTF_8);
  }

  @Override
  protected State state(Drawn drawn) throws SQLException {
    String partition = drawn.index().endsWith("#p0") ? "#p0" : "";
    Map<String, List<Orderings.Sorted>> keys = new TreeMap<>();
    Sql.each(
        box.connection,
        "SHOW INDEX FROM t",
        row ->
            keys.computeIfAbsent(row.getString("Key_name"), name -> new ArrayList<>())
                .add(
                    new Orderings.Sorted(
                        row.getString("Column_name") + " " + row.getString("Sub_part"),
                        "D".equals(row.getString("Collation")))));
    // The server lists a key that was added anew last, so its lines are compared in any order.
    List<String> lines =
        new ArrayList<>(List.of(text("SHOW CREATE TABLE t", 2).split(",\n(?=  )|\n(?=\\))")));
    Map<String, Built> indexes = new TreeMap<>();
    keys.forEach(
        (name, key) -> {
          String head = name.equals("PRIMARY") ? "PRIMARY KEY (" : "KEY " + IndexName.quote(name);
          String line =
              lines.stream()
                  .filter(
                      each ->
                          each.replaceFirst("^  (UNIQUE |FULLTEXT |SPATIAL )?", "")
                              .startsWith(head))
                  .findFirst()
                  .orElseThrow();
          lines.remove(line);
          String rest = line.replaceAll("`(id|a|b|c``\n;)`(\\(4\\))?( DESC)?(?=[,)])", "");
          indexes.put(name + partition, new Built(new Orderings(key), rest));
        });
    return new State(
        indexes,
        Map.of(
            "table", String.join("\n", lines),
            "rows", text("SELECT CONCAT_WS(' ', id, a, b, `c``\n;`) FROM t ORDER BY id", 1)),
        Map.of("fillfactor", (int) box.number("SELECT @@innodb_fill_factor")));
  }

  private String text(String query, int column) throws SQLException {
    return String.join("\n", Sql.list(box.connection, query, row -> row.getString(column)));
  }

  private Script script(Drawn drawn, String name) throws Exception {
    create(drawn);
    return offers(drawn).stream()
        .filter(offer -> offer.name().equals(name))
        .findFirst()
        .orElseThrow()
        .script();
  }

  @Test
  void writesAreBlockedOnlyWhereTheServerInsistsAndTheNotesSaySo() throws Exception {
    for (String neighbour : neighbours) {
      for (String index : List.of("PRIMARY", "k")) {
        Drawn drawn = table(index, "PRIMARY KEY (id), KEY k (b), " + neighbour, "");
        Script script = script(drawn, "reverse 0");
        String online = script.sql().replace("LOCK=SHARED", "ALGORITHM=INPLACE, LOCK=NONE");

        assertThat(script.locks().contains("blocks writes"))
            .as(neighbour + ": " + script.sql())
            .isEqualTo(script.sql().contains("LOCK=SHARED"))
            .isEqualTo(paste(online).contains("is not supported"));
      }
    }
  }

  @Test
  void theSortThatAReversalIsSaidToCostIsTheOneThatItCosts() throws Exception {
    Script script = script(table("k", "PRIMARY KEY (id), KEY k (a DESC)", ""), "reverse 0");
    String plan = "EXPLAIN SELECT id FROM t FORCE INDEX (k) ORDER BY `a` DESC, `id`";
    int extra = server == Server.MYSQL ? 12 : 10;

    assertThat(script.queries()).contains("ORDER BY `a` DESC, `id` will need a sort");
    assertThat(text(plan, extra)).doesNotContain("filesort");
    assertThat(paste(script.sql())).isEmpty();
    assertThat(text(plan, extra)).contains("filesort");
  }

  @Test
  void aKeyWithEveryKnownOptionGetsEveryChange() throws Exception {
    Drawn drawn =
        table(
            "k",
            "PRIMARY KEY (id), UNIQUE k (b(4) DESC, a) USING BTREE COMMENT 'it''s\\n'" + hidden,
            "");
    check(drawn);

    assertThat(offers(drawn))
        .extracting(Offer::name)
        .containsExactly("rebuild", "reverse 0", "reverse 1", "lead 1");
  }

  @Test
  void aForeignKeyKeepsTheIndexThatTheServerMadeForIt() throws Exception {
    String foreign = "CONSTRAINT up FOREIGN KEY (a) REFERENCES parent (id)";
    check(table("k", "PRIMARY KEY (id), UNIQUE k (a DESC), " + foreign, ""));
  }

  @Test
  void aServersSettingComesWithTheStatementThatPutsItBack() throws Exception {
    box.execute("SET GLOBAL innodb_fill_factor = 70");

    assertThat(script(table("PRIMARY", "PRIMARY KEY (id)", ""), "tune").cleanUp())
        .contains("SET GLOBAL innodb_fill_factor = 70");
  }

  @Test
  void aRebuildSaysWhatTheServersDefaultsWillChange() throws Exception {
    Drawn drawn = table("PRIMARY", "PRIMARY KEY (id)", "");
    String set = "SET GLOBAL innodb_default_row_format = %s, GLOBAL innodb_file_per_table = %s";
    box.execute(set.formatted("COMPACT", "OFF"));
    try {
      create(drawn);
    } finally {
      box.execute(set.formatted("DEFAULT", "DEFAULT"));
    }
    Script script = offers(drawn).get(0).script();

    assertThat(script.effects()).contains("default, DYNAMIC");
    assertThat(paste(script.sql())).isEmpty();
    assertThat(text("SHOW TABLE STATUS LIKE 't'", 4)).isEqualTo("Dynamic");
    String space = "SELECT SPACE FROM %s WHERE NAME = ?";
    assertThat(script.effects().contains("moves out of the system tablespace"))
        .isEqualTo(
            box.number(
                    space.formatted(Dialect.of(box.connection).dictionary("TABLES")),
                    box.name + "/t")
                != 0);
  }

  @Test
  void aPrimaryKeyThatPlacesRowsInPartitionsIsOnlyRebuilt() throws Exception {
    Drawn drawn = table("PRIMARY#p0", "PRIMARY KEY (id, a)", " PARTITION BY KEY () PARTITIONS 2");
    check(drawn);

    assertThat(offers(drawn)).extracting(Offer::name).containsExactly("rebuild");
  }
}
