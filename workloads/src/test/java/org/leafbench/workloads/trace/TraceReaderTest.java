package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;

class TraceReaderTest {
  private static Trace read(TraceReader reader, byte[] bytes) {
    return reader.read("keys", new ByteArrayInputStream(bytes));
  }

  private static Trace read(String text, String columns) {
    TraceReader reader = columns == null ? new TraceReader() : new TraceReader().columns(columns);
    return read(reader, text.replace("~", "\n").getBytes(UTF_8));
  }

  static int[] ranks(Trace trace) {
    Keys keys = trace.generate(trace.runs(), trace.size(), 0);
    return IntStream.range(0, keys.size()).map(keys::get).toArray();
  }

  /** In each, the keys come as the middle, the greatest and the least. ~ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "9~10~-1!!integer",
        "\"a\",\"id\"~\"x\",\"9\"~\"y\",\"10\"~\"z\",\"1\"!id!integer",
        "id~9~~10~ -1 ~~!!integer",
        "Export of Monday~~id~9~10~1!!integer",
        "0.5~1e1~-.25!!decimal",
        "18446744073709551616~18446744073709551617~1!!integer",
        "a;b~x;1,5~y;1.000,25~z;1,25!b!decimal-comma",
        "a,b~x,\"1,000\"~y,\"10,000\"~z,999!2!integer",
        "sep=;~Orders;~;~a;id~x;9~y;10~z;1!id!integer",
        "a\tID~x\t9~y\t10~z\t1!id!integer",
        "`  id ~----~  9~ 10~  1~(3 rows)~`!!integer",
        "` a | id ~---+----~ \" |  9~ y | 10~ z |  1~(3 rows)`!id!integer",
        "+---+----+~| a | id |~+---+----+~| x |  9 |~| y | 10 |~| z |  1 |~+---+----+~3 rows in set"
            + " (0.001 sec)!2!integer",
        "+---+~| a |~+---+~| m |~| z |~| b |~+---+!!text",
        "a|id~x|9~y|10~z|1~(3 rows)!id!integer",
        "a0000000-0000-0000-0000-000000000000~F0000000-0000-0000-0000-000000000000~{10000000-0000-0000-0000-000000000000}!!uuid",
        "2024-01-01 12:00:00+00~2024-01-01T08:00:00.5-05:00~2024-01-01T13:00+02!!timestamp",
        "1/2/2024 12:00 PM~1/13/2024 1:00 AM~1/2/2024 12:30 AM!!timestamp-mdy",
        "02.01.2024~01.02.2024~31.12.2023!!timestamp",
        "5 Feb 2024~1 Mar 2024~9 Jan 2024!!timestamp",
        "ab~é~a!!text",
        "b~C~A!1:text-nocase!text-nocase",
        "é~z~a!1:text-collated!text-collated",
        "10~9~1!1:text!text",
        "t,n~a,10~b,1~a,9!t,n!integer",
        "t,n~a,x~ab,a~a,b!t,2!text"
      })
  void exportsSortAsADatabaseWould(String text, String columns, String type) {
    Trace trace = read(text, columns);
    assertThat(ranks(trace)).containsExactly(1, 2, 0);
    assertThat(trace.notes().get(0)).contains(" as " + type + ".");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32BE", "windows-1252"})
  void anyEncodingReadsAlikePlainOrGzipped(String encoding) throws IOException {
    byte[] bytes = "Größe;n\r\né;1\r\n€;2\r\nz;3\r\n".getBytes(encoding);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    for (byte[] file : List.of(bytes, packed.toByteArray())) {
      Trace trace = read(new TraceReader().columns("größe"), file);
      assertThat(ranks(trace)).containsExactly(1, 2, 0);
      assertThat(String.join("", trace.notes()).contains("windows-1252"))
          .isEqualTo(encoding.equals("windows-1252"));
    }
    assertThatThrownBy(() -> read(new TraceReader(), Arrays.copyOf(packed.toByteArray(), 20)))
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      quoteCharacter = '`',
      value = {
        "id~1~2~3x~4!!line 4: '3x' is not a number",
        "1x~2~3!!line 1: '1x'",
        "a,b~1,2~,3!a!line 3: column a has no value",
        "01/02/2024~03/04/2024!!line 1: '01/02/2024' can be read in two ways",
        "a;b~x;1.234~y;2!b!line 2: '1.234' can be read in two ways",
        "1~1.23E+18!!line 2: '1.23E+18' looks like an id",
        "2024-01-01 10:00~2024-01-01 10:00Z!!line 2: '2024-01-01 10:00Z' mixes",
        "a,b~1,2!!The columns are: a, b",
        "a,b~1,2!c!no column 'c'",
        "a,a~1,2!a!two columns",
        "a,b~1,2~3,4~5,6,7!a!line 4: it has 3 of 2 cells",
        "a~\"b~c~d!!line 2: a quote is never closed",
        "a~\"b~c~d\"!!line 2: the key 'b c d' spans lines",
        "a,b~1,x~2,\"y~3,z!a!line 3: a quote is never closed",
        "a\tb~1\tx~2\ty~3!a!line 4",
        "$9~$10!!with a unit",
        "a,b~1,~2,!b!has no values",
        "id!id!no keys",
        "~!!no keys",
        "1~1.5!1:integer!line 2: '1.5' is not an integer"
      })
  void whatIsBadOrAmbiguousGetsItsLineAndCause(String text, String columns, String message) {
    assertThatThrownBy(() -> read(text, columns))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aBadValueFarDownIsNoReasonToSortAsText() {
    assertThatThrownBy(() -> read("7~".repeat(2_000_000) + "seven", null))
        .hasMessageContaining("line 2000001: 'seven'");
  }

  @Test
  void anEndlessLineIsRefusedWithoutReadingOn() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '7';
          }
        };
    assertThatThrownBy(() -> new TraceReader().read("keys", endless))
        .hasMessageContaining("line 1 is longer");
  }

  @Test
  void nullsSortWhereTheyAreTold() {
    byte[] bytes = "a,b\n5,x\n,y\nNULL,z\n1,w".getBytes(UTF_8);
    assertThat(ranks(read(new TraceReader().columns("a").nulls("first"), bytes)))
        .containsExactly(3, 0, 1, 2);
    assertThat(ranks(read(new TraceReader().columns("a").nulls("last"), bytes)))
        .containsExactly(1, 2, 3, 0);
  }

  @Test
  void runsAreFoundInBothDirections() {
    Trace trace = read("10~20~30~90~15~14~13~50~25", null);
    assertThat(trace.runs().lengths()).containsExactly(1, 3, 4);
    assertThat(trace.notes().get(1))
        .contains("runs: 4,", "ascending runs 44.4%", "descending runs 33.3%");
  }

  @Property(seed = "7", tries = 100)
  void keysOfTwoColumnsRankAsAStableSortDoes(@ForAll long seed) {
    Random random = new Random(seed);
    record Key(String text, BigDecimal number) {}
    List<Key> keys =
        Stream.generate(
                () ->
                    new Key(
                        "k" + "aé".repeat(random.nextInt(4)) + "b".repeat(random.nextInt(3)),
                        BigDecimal.valueOf(
                            random.nextInt(-30, 30) * (random.nextBoolean() ? 1L : 100_000_001L),
                            random.nextInt(-2, 4))))
            .limit(200)
            .toList();
    List<Integer> order =
        IntStream.range(0, 200)
            .boxed()
            .sorted(
                Comparator.comparing(
                    keys::get, Comparator.comparing(Key::text).thenComparing(Key::number)))
            .toList();
    String text =
        keys.stream()
            .map(key -> key.text() + "," + key.number().toPlainString())
            .collect(joining("~"));
    assertThat(ranks(read(text, "1,2")))
        .isEqualTo(IntStream.range(0, 200).map(order::indexOf).toArray());
  }
}
