package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** A trace as the rows of an index. In the files here, ~ is a line break. */
class TypedTraceTest {
  private static final String ID = "0190a1b2-c3d4-7e5f-8a6b-7c8d9e0f1a2b";

  private static Trace read(String text, String columns, String key) {
    TraceReader reader =
        new TraceReader().nulls("last").keyDesigns(key == null ? List.of() : List.of(key));
    if (columns != null) {
      reader.columns(columns);
    }
    return reader.read("keys", new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)));
  }

  private static TypedKeys sort(String text, String columns, String key, IndexKind kind) {
    Trace trace = read(text, columns, key);
    KeyDesign design = trace.design(key == null ? null : KeyDesign.parse(key), kind);
    return TypedKeys.sort(trace.rows(design, trace.runs(), trace.size(), 0), false);
  }

  @Test
  void theReadersSortServesOnlyAnIndexOfTheSameOrder() {
    Trace trace = read("10~9~NULL~9", null, null);
    Function<String, KeyRows> rows =
        key -> trace.rows(trace.design(KeyDesign.parse(key), null), trace.runs(), 4, 0);
    KeyRows ints = rows.apply("int");
    assertThat(TypedKeys.sort(ints, false).order()).isSameAs(ints.batches());
    assertThat(values(TypedKeys.sort(ints, false))).containsExactly("9", "9", "10", "null");
    assertThat(TypedKeys.sort(ints, false).repeats(1)).isTrue();
    assertThat(values(TypedKeys.sort(ints, true))).containsExactly("null", "9", "9", "10");
    assertThat(values(TypedKeys.sort(rows.apply("int desc"), false)))
        .containsExactly("null", "10", "9", "9");
    assertThat(values(TypedKeys.sort(rows.apply("text"), false)))
        .containsExactly("10", "9", "9", "null");
  }

  /** Lists the first column in the index's order. */
  private static List<String> values(TypedKeys keys) {
    Values values = keys.values(0);
    ValueType type = keys.design().part(0).type();
    List<String> all = new ArrayList<>();
    for (int rank = 0; rank < keys.size(); rank++) {
      int row = keys.row(rank);
      if (values.isNull(row) || type.isNumber()) {
        all.add(values.isNull(row) ? "null" : Long.toString(values.number(row)));
      } else {
        byte[] bytes = values.bytes(row);
        assertThat(values.width(row)).isEqualTo(bytes.length);
        all.add(type.isText() ? new String(bytes, UTF_8) : HexFormat.of().formatHex(bytes));
      }
    }
    return all;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "3~1~2!!rank!PRIMARY",
        "3~1~3!!int!SECONDARY",
        "3~NULL~2147483648!!bigint!SECONDARY",
        "1,-2147483648~1,-9223372036854775808~2,0!1,2!int,bigint!PRIMARY",
        ID + "!!uuid!PRIMARY",
        "0190A1B2C3D47E5F8A6B7C8D9E0F1A2B!!binary(16)!PRIMARY",
        "\\x00ff~\\xa0b1!!binary(2)!PRIMARY",
        "00112233445566ff~aa112233445566ff!!binary(8)!PRIMARY",
        "00112233445566ff~aa112233445566ffff!!text!PRIMARY",
        "cafe~face!!text!PRIMARY",
        "2026-01-01 10:00:00.000001+01~2026-01-01 09:00:00.000001Z!!timestamptz!SECONDARY"
      })
  void aTraceSuggestsItsOwnIndex(String text, String columns, String key, IndexKind kind) {
    Trace trace = read(text, columns, null);
    assertThat(trace.design(null, null))
        .hasToString(key)
        .extracting(KeyDesign::kind)
        .isEqualTo(kind);
    assertThat(trace.noteOnDesign(null).orElse("")).doesNotContain("caution");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1~1~2.5!!no bigint holds",
        "1~9223372036854775808!!no bigint holds",
        "2026-01-01 10:00:00.000000001!!finer than a microsecond",
        "a~B!1:text-collated!a collation",
        "a\\0~b!!a zero byte"
      })
  void whatNoTypeHoldsStaysRanksWithACaution(String text, String columns, String reason) {
    Trace trace = read(text, columns, null);
    assertThat(trace.design(null, null)).isEqualTo(KeyDesign.RANK);
    assertThat(trace.noteOnDesign(null).orElseThrow()).contains("caution", reason);
    assertThatThrownBy(() -> trace.design(null, IndexKind.SECONDARY)).hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "9~10~NULL~-1!int desc!null 10 9 -1",
        "9~10~-1!text!-1 10 9",
        "9~007~1.50~NULL!varchar(4)!007 1.50 9 null",
        "9~10~8~x1!text!10 8 9 x1",
        "01/02/2024~01/01/2024!text!01/01/2024 01/02/2024",
        "1200~0034~12E4~00ab!binary(2)!0034 00ab 1200 12e4",
        "1970-01-01 00:00:01.5~1969-12-31 23:59:59.9999986!timestamptz!-1 1500000",
        ID + "!char(36)!" + ID,
        ID + "!binary(16)!0190a1b2c3d47e5f8a6b7c8d9e0f1a2b",
        "0x0190A1B2C3D47E5F8A6B7C8D9E0F1A2B!uuid!0190a1b2c3d47e5f8a6b7c8d9e0f1a2b",
        ID + "~0190A1B2C3D47E5F8A6B7C8D9E0F1A2C!text!0190A1B2C3D47E5F8A6B7C8D9E0F1A2C " + ID,
        "[\"b \", \"a\"]!char(1)!a b"
      })
  void theKeySaysHowAColumnIsRead(String text, String key, String sorted) {
    assertThat(values(sort(text, null, key, null))).containsExactly(sorted.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "id~1~2147483648!!int!!line 3: the value does not fit int",
        "1~2~2.5!!bigint!!line 3: '2.5' in column 1 does not fit bigint",
        "a~b!!uuid!!line 1: 'a' in column 1 does not fit uuid",
        "7~8!!timestamptz!!line 1: '7' in column 1 does not fit timestamptz",
        "abcd~abc!!binary(2)!!line 2: 'abc' in column 1 does not fit binary",
        "abcd~abcdef!!binary(2)!!line 2: the value does not fit binary(2)",
        "id~5~6~5!!!UNIQUE!line 4: its key repeats that of keys: line 2",
        "5~NULL!!!PRIMARY!line 2: column 1 of the key is null",
        "5~6!!int,int!!line 1: the key has 1 column, but --key 'int,int' has 2",
        "a~B!1:text-nocase!text!!line 1: column 1 is text-nocase, a collation"
      })
  void aKeyThatTheIndexWouldRefuseGetsItsLine(
      String text, String columns, String key, IndexKind kind, String message) {
    assertThatThrownBy(() -> sort(text, columns, key, kind))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("keys: " + message);
  }

  @Test
  void linesAreKnownFarDownAndAfterGaps() {
    String rows =
        IntStream.range(0, 5000).mapToObj(i -> i + (i == 1500 ? ",x~~" : ",x~")).collect(joining());
    assertThatThrownBy(() -> sort(rows + "1600,x~", "1", "int", IndexKind.UNIQUE))
        .hasMessageStartingWith("keys: line 5002: its key repeats that of keys: line 1602,");
    assertThatThrownBy(() -> sort(rows + "3000,x~", "1", "int", IndexKind.UNIQUE))
        .hasMessageContaining("that of keys: line 3002,");
  }

  @Test
  void theEarlierOfTwoErrorsIsReported() {
    assertThatThrownBy(() -> read("7,a~".repeat(3000) + "x,a~7,a~7,\"open~7,a~", "1", null))
        .hasMessageContaining("line 3001: 'x'");
  }

  /** Enough keys to fill many pages, and to be sorted by radix and on several threads. */
  @Test
  void manyTextsOfManyWidthsSortAsStringsDo() {
    Random random = new Random(11);
    List<String> texts =
        Stream.generate(
                () ->
                    "k"
                        + "/path".repeat(random.nextInt(4))
                        + Integer.toString(random.nextInt(50_000), 36))
            .limit(150_000)
            .toList();
    TypedKeys keys = sort(String.join("~", texts), null, "text desc", null);
    List<Integer> rows =
        IntStream.range(0, texts.size())
            .boxed()
            .sorted(Comparator.comparing(texts::get, Comparator.reverseOrder()))
            .toList();
    assertThat(IntStream.range(0, keys.size()).mapToObj(keys::row).toList()).isEqualTo(rows);
    assertThat(values(keys)).isEqualTo(rows.stream().map(texts::get).toList());
    assertThat(keys.duplicates()).isEqualTo(texts.size() - new HashSet<>(texts).size());
  }

  @Test
  void aTrailingZeroByteIsNotTheEndOfAValue() {
    TypedKeys keys = sort("a\\0~a~a\\0\\0", null, "text", IndexKind.UNIQUE);
    assertThat(values(keys)).containsExactly("a", "a\0", "a\0\0");
  }
}
