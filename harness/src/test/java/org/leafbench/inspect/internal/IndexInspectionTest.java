package org.leafbench.inspect.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.leafbench.engine.Database;
import org.leafbench.engine.Engine;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Inspector.Index;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.reports.Format;
import org.leafbench.reports.IndexColumns;
import org.leafbench.reports.Report;

class IndexInspectionTest {
  private static final long MIB = 1 << 20;
  private static final Selection ALL = new Selection(List.of(), List.of(), List.of());

  private record Listed(List<Index> indexes) implements Engine, Inspector {
    @Override
    public String name() {
      return "listed";
    }

    @Override
    public Set<Flag> flags() {
      return Set.of();
    }

    @Override
    public Database open(Settings settings) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Inspector inspect(JdbcUrl url) {
      return this;
    }

    @Override
    public String version() {
      return "1";
    }

    @Override
    public void close() {}
  }

  /** An index of 10 MiB in a file of 100 that is named after its table. */
  private static Index index(String schema, String table, String name, long gain, long fileGain) {
    return new Index(
        schema,
        table,
        name,
        "a B-tree",
        () -> {
          Survey survey = new Survey("made up");
          survey.add(100, 1, 0.01, 8192);
          survey.takes(10 * MIB, (10 - gain) * MIB);
          survey.liesIn(table, 100 * MIB, fileGain * MIB);
          survey.rebuiltBy("REBUILD " + table + ";", "It locks nothing.");
          return survey;
        });
  }

  private static IndexInspection inspection(Selection selection, List<Index> indexes) {
    return new IndexInspection(
        new Listed(indexes),
        new JdbcUrl("jdbc:listed:", null),
        selection,
        false,
        Duration.ofMinutes(1));
  }

  private static List<String> names(Report report) {
    return report.results().stream().map(row -> row.get(IndexColumns.INDEX)).toList();
  }

  private static String table(Report report) throws Exception {
    StringWriter text = new StringWriter();
    Format.TABLE.write(report, text);
    return text.toString();
  }

  @Test
  void aFilesFreeSpaceCountsOnceAndPutsItsTableFirst() throws Exception {
    Report report =
        inspection(
                ALL,
                List.of(
                    index("s", "a", "a1", 5, 5),
                    index("s", "b", "b1", 0, 60),
                    index("s", "b", "b2", 1, 60)))
            .read(true);

    assertThat(names(report)).containsExactly("b2", "a1", "b1");
    assertThat(table(report).replace('\n', ' '))
        .contains(
            "take 30.0 MiB",
            "about 6.0 MiB",
            "take 200 MiB",
            "about 65.0 MiB",
            "REBUILD b;   REBUILD a; It locks nothing.");
    assertThat(report.results().get(0).get(IndexColumns.SHAPE)).isEqualTo("sparse");
  }

  @Test
  void anIndexThatFailsInAnyWayCostsOnlyItself() throws Exception {
    Report report =
        inspection(
                ALL,
                List.of(
                    new Index(
                        "s",
                        "t",
                        "cut",
                        "",
                        () -> {
                          throw new SQLException("gone", "08006");
                        }),
                    index("s", "t", "good", 1, 1),
                    new Index(
                        "s",
                        "t",
                        "torn",
                        "",
                        () -> {
                          throw new IllegalStateException("bad page");
                        })))
            .read(true);

    assertThat(names(report)).containsExactly("good");
    assertThat(report.failures())
        .satisfiesExactly(
            line -> assertThat(line).contains("cut", "gone"),
            line -> assertThat(line).contains("torn", "bad page"));
  }

  @Test
  void schemasTablesAndIndexesMayEachBeRepeated() throws Exception {
    List<Index> indexes =
        List.of(
            index("s", "a", "a1", 3, 0),
            index("s", "b", "b1", 2, 0),
            index("s", "c", "c1", 1, 0),
            index("z", "a", "z1", 0, 0));

    assertThat(
            names(
                inspection(new Selection(List.of("s"), List.of("A", "s.c"), List.of()), indexes)
                    .read(true)))
        .containsExactly("a1", "c1");
    assertThatThrownBy(
            () ->
                inspection(new Selection(List.of(), List.of("a", "x"), List.of()), indexes)
                    .read(true))
        .hasMessageContaining("--table x matches no index");
  }

  @Test
  void aReportOfAThousandIndexesFoldsAwayThoseWithNothingToGain() throws Exception {
    IndexInspection inspection =
        inspection(
            ALL,
            IntStream.range(0, 1000)
                .mapToObj(i -> index("s", "t" + i, "i" + i, i == 777 ? 9 : 0, 0))
                .toList());

    List<String> lines = table(inspection.read(true)).lines().toList();
    assertThat(lines.get(1)).endsWith("i777 on t777");
    assertThat(lines).contains("  REBUILD t777;").hasSizeLessThan(24);
    assertThat(String.join(" ", lines)).contains("999 more indexes have little or nothing to gain");
    inspection.keepWorst(1);
    assertThat(names(inspection.read(true))).containsExactly("i777");
  }
}
