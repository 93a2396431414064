package org.leafbench.workloads.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;

/** Real clients wrote these files. Row n of 200 has the id 37n mod 211. */
class ExportsTest {
  private static int[] read(TraceReader reader, String file) {
    Trace trace = reader.read(Path.of("src/test/resources/exports", file));
    Keys keys = trace.generate(trace.runs(), trace.size(), 0);
    return IntStream.range(0, keys.size()).map(keys::get).toArray();
  }

  private static <T extends Comparable<T>> int[] ranks(Function<Integer, T> id) {
    List<Integer> order =
        IntStream.rangeClosed(1, 200).boxed().sorted(Comparator.comparing(id)).toList();
    return IntStream.rangeClosed(1, 200).map(order::indexOf).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "psql.jsonl,id",
    "sqlite.json,id",
    "mysql-vertical.txt,id",
    "mysql-verbose.txt,id",
    "sqlite-line.txt,id",
    "sqlite.md,id",
    "sqlite-column.txt,1"
  })
  void everyIdIsReadInOrder(String file, String column) {
    assertThat(read(new TraceReader().columns(column), file)).isEqualTo(ranks(n -> n * 37 % 211));
  }

  @Test
  void anEmptyLineIsANullKey() {
    assertThat(read(new TraceReader().nulls("last"), "psql-nulls.csv"))
        .isEqualTo(ranks(n -> n % 4 == 0 ? 211 : n * 37 % 211));
  }

  @Test
  void keysThatLookLikeBordersAndFootersAreKept() {
    Map<Integer, String> odd = Map.of(50, "-----", 90, "(12 rows)", 130, "====");

    assertThat(read(new TraceReader().columns("title"), "psql-titles.csv"))
        .isEqualTo(ranks(n -> odd.getOrDefault(n, "row " + n)));
  }

  @Test
  void binaryKeysAreRefusedWithTheCure() {
    assertThatThrownBy(() -> read(new TraceReader(), "mysql-binary.tsv"))
        .hasMessageContaining("HEX()");
  }
}
