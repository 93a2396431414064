package org.leafbench.engine.h2.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.engine.h2.H2Files.execute;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.live.IndexFacts;
import org.leafbench.engine.internal.live.IndexFacts.Part;
import org.leafbench.engine.internal.live.IndexFacts.Role;
import org.leafbench.engine.internal.live.IndexId;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.live.Surroundings.ForeignKey;
import org.leafbench.engine.internal.live.Surroundings.TableColumns;

class H2SurroundingsTest {
  @TempDir Path folder;

  private String url() {
    return "jdbc:h2:" + folder.resolve("app");
  }

  private Surroundings around(String table) throws SQLException {
    try (H2Inspector inspector = new H2Inspector(new JdbcUrl(url(), null))) {
      List<Inspector.Index> chosen =
          inspector.indexes().stream().filter(index -> index.table().equals(table)).toList();
      inspector.prepare(chosen, false, Duration.ofMinutes(1));
      Surroundings around = inspector.surroundings(chosen.subList(0, 1));
      assertThat(around.indexes()).containsOnlyKeys(chosen.stream().map(IndexId::of).toList());
      return around;
    }
  }

  @Test
  void keysRolesAndForeignKeysComeFromTheMetaTable() throws Exception {
    execute(
        url(),
        "CREATE TABLE p (id INT PRIMARY KEY, up INT, CONSTRAINT own FOREIGN KEY (up) REFERENCES p)",
        "CREATE TABLE c (id UUID PRIMARY KEY, p INT, name VARCHAR(9) DEFAULT 'x' NOT NULL,"
            + " named BOOLEAN AS (p IS NOT NULL), CONSTRAINT f FOREIGN KEY (p) REFERENCES p)",
        "CREATE INDEX again ON c (p)",
        "CREATE INDEX by_name ON c (name DESC, named)");

    Surroundings child = around("C");
    Surroundings parent = around("P");

    assertThat(child.indexes().values())
        .filteredOn(facts -> facts.role() == Role.PRIMARY_KEY)
        .extracting(IndexFacts::columns)
        .containsExactly(List.of("ID"));
    assertThat(child.of(new IndexId("PUBLIC", "C", "C")).holdsRows()).isTrue();
    assertThat(child.of(new IndexId("PUBLIC", "C", "BY_NAME")).key())
        .containsExactly(
            new Part("NAME", "desc nulls last", false, true),
            new Part("NAMED", "asc", true, false));
    assertThat(parent.indexes().values())
        .filteredOn(IndexFacts::holdsRows)
        .containsExactly(
            new IndexFacts(List.of(), List.of(), "", Role.PRIMARY_KEY, true, null, null, 0));
    TableColumns id = new TableColumns("PUBLIC", "P", List.of("ID"));
    ForeignKey down = new ForeignKey("F", new TableColumns("PUBLIC", "C", List.of("P")), id);
    ForeignKey own = new ForeignKey("OWN", new TableColumns("PUBLIC", "P", List.of("UP")), id);
    assertThat(child.foreignKeys()).containsExactly(down);
    assertThat(parent.foreignKeys()).containsExactlyInAnyOrder(down, own);
  }

  @Test
  void theIndexOfAForeignKeyIsAConstraintAndItsDuplicateIsNot() throws Exception {
    execute(
        url(),
        "CREATE TABLE p (id INT PRIMARY KEY)",
        "CREATE TABLE c (p INT REFERENCES p)",
        "CREATE INDEX again ON c (p)");

    Map<Role, String> names = new EnumMap<>(Role.class);
    around("C").indexes().entrySet().stream()
        .filter(tree -> !tree.getValue().holdsRows())
        .forEach(tree -> names.put(tree.getValue().role(), tree.getKey().name()));

    assertThat(names).containsEntry(Role.PLAIN, "AGAIN");
    execute(url(), "DROP INDEX again");
    assertThatThrownBy(() -> execute(url(), "DROP INDEX " + names.get(Role.CONSTRAINT)))
        .hasMessageContaining("belongs to constraint");
  }

  @Test
  void deadChunksAreTheOldVersionsOfPagesUntilCompactionDropsThem() throws Exception {
    String write = "UPDATE t SET v = REPEAT('y', 1000); CHECKPOINT";
    execute(
        url() + ";MAX_COMPACT_TIME=0",
        "CREATE TABLE t (id INT PRIMARY KEY, v VARCHAR)",
        "INSERT INTO t SELECT x, REPEAT('x', 1000) FROM SYSTEM_RANGE(1, 500); CHECKPOINT",
        write,
        write);

    Surroundings before = around("T");
    execute(url(), "SHUTDOWN COMPACT");

    // The live rows hold 500,000 characters, and a tenth more covers their pages and the headers.
    assertThat(before.databaseBytes() - before.outside().get(0).bytes())
        .isBetween(500_000L, 550_000L);
    assertThat(before.outside().get(0).bytes()).isGreaterThan(1_000_000);
    assertThat(around("T").outside().stream().mapToLong(Surroundings.OutsideSpace::bytes).sum())
        .isLessThanOrEqualTo(2 * PageFormat.BLOCK);
  }
}
