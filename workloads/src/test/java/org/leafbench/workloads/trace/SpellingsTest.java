package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.leafbench.workloads.trace.TraceReaderTest.ranks;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.workloads.Trace;

/** Values and files that look like something else. In these texts, ~ is a line break. */
class SpellingsTest {
  private static Trace read(TraceReader reader, String text) {
    return reader.read("keys", new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)));
  }

  private static Trace read(String text) {
    return read(new TraceReader(), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "06-JAN-24 01.02.03.500000 PM!13:02:03.5",
        "06-JAN-24 12.02.03.000000000 AM!00:02:03",
        "06-JAN-2024 01.02.03,5 PM -08:00!21:02:03.5",
        "06-JAN-24 01.02.03.000000 PM EUROPE/PARIS!12:02:03",
        "06-JAN-24 01.02.03 PM US/PACIFIC PST!21:02:03",
        "2024-01-06-13.02.03.000000!13:02:03",
        "[06/Jan/2024:13:02:03 +0100]!12:02:03",
        "06/Jan/2024:13:02:03 -0700!20:02:03",
        "[Sat Jan 06 13:02:03.250000 2024]!13:02:03.25",
        "Sat, 06 Jan 2024 13:02:03 GMT!13:02:03",
        "Sat, 6 Jan 2024 13:02:03 -0500 (EST)!18:02:03",
        "Saturday, 06-Jan-24 13:02:03 GMT!13:02:03",
        "Sat Jan  6 13:02:03 UTC 2024!13:02:03",
        "Sat Jan  6 01:02:03 PM CET 2024!12:02:03",
        "Sat Jan  6 13:02:03 -03 2024!16:02:03",
        "Sat 06 Jan 2024 01:02:03 PM EST!18:02:03",
        "Sat  6 Jan 13:02:03 GMT 2024!13:02:03",
        "Sat Jan 6 13:02:03 2024 +0100!12:02:03",
        "Sat Jan 06 2024 13:02:03 GMT+0100 (Central European Standard Time)!12:02:03",
        "Saturday, January 6, 2024 1:02:03 PM!13:02:03",
        "Jan  6 2024  1:02:03:250PM!13:02:03.25",
        "2024-01-06 13:02:03 +0100 CET!12:02:03",
        "2024-01-06T13:02:03+01:00[Europe/Paris]!12:02:03",
        "20240106T130203Z!13:02:03"
      })
  void eachSpellingIsItsInstant(String spelled, String inUtc) {
    assertThat(Timestamps.unambiguous(spelled))
        .extracting(Timestamps.Moment::instant)
        .isEqualTo(Instant.parse("2024-01-06T" + inUtc + "Z"));
  }

  /** The times pass noon, a month's end, and the hour that New York's clocks repeat. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "dd-MMM-yy hh.mm.ss.SSSSSS a xxx",
        "'['dd/MMM/yyyy:HH:mm:ss xx']'",
        "EEE, dd MMM yyyy HH:mm:ss zzz",
        "EEE MMM ppd HH:mm:ss zzz yyyy"
      })
  void timesAscendInEveryKindOfFile(String pattern) {
    ZonedDateTime start =
        Instant.parse("2024-10-31T00:00:00Z").atZone(ZoneId.of("America/New_York"));
    List<String> times =
        IntStream.range(0, 200)
            .mapToObj(i -> start.plusMinutes(25L * i))
            .map(DateTimeFormatter.ofPattern(pattern, Locale.US)::format)
            .toList();
    for (String row : List.of("%s", "\"%s\"", "{\"at\": \"%s\"}")) {
      Trace trace = read(times.stream().map(row::formatted).collect(joining("~")));
      assertThat(ranks(trace)).isEqualTo(IntStream.range(0, 200).toArray());
      assertThat(trace.notes().get(0)).contains(" as timestamp.");
    }
  }

  /** In each, the keys come as the middle, the greatest and the least. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "at~20-JAN-24 11.00.00.000000 AM~20-JAN-24 02.00.00.000000 PM~20-JAN-24 12.00.00.000000"
            + " AM!at as timestamp",
        "Sat Jan  6 09:00:00 IST 2024~Mon Jan  8 09:00:00 IST 2024~Fri Jan  5 09:00:00 IST 2024!as"
            + " timestamp",
        "223.155.118.135~243.120.193.149~155.191.221.191!as text (IP addresses)",
        "ip~10.0.0.2~10.0.0.3~10.0.0.1!ip as text (IP addresses)",
        "1.223.155.318~2.000.000.000~155.191.221!as integer",
        "// Exported today~[9, 10, 1]!read as JSON.",
        "id1~9~10~1!id1 as integer",
        "{\"rows\": [{\"id\": 9}, {\"id\": 10}, {\"id\": 1}]}!from the array '/rows'",
        "{~\"n\": 3, \"names\": [\"id\"], \"data\": {\"rows\": [[9], [10], [1]]}, \"errors\":"
            + " []~}!'/data/rows'",
        "{\"ids\": [9, 10, 1], \"next\": null}!from the array '/ids'",
        "{\"id\": 9, \"tags\": [{}]}~{\"id\": 10}~{\"id\": 1}!read as JSON."
      })
  void lookalikesAreReadAsWhatTheyAre(String text, String note) {
    Trace trace = read(text);
    assertThat(ranks(trace)).containsExactly(1, 2, 0);
    assertThat(trace.notes().get(0)).contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "Jan  6 13:02:03~Jan  7 13:02:03!line 1: 'Jan  6 13:02:03' is a time with no year",
        "06-OKT-24 13.02.03~06-DEZ-24 13.02.03!not in English",
        "2024-03-31 00:30 GMT~2024-03-31 02:30 IST!the offset of IST is not known",
        "A3593~45465~43104~A1386~44698!line 1: 'A3593' is not a number",
        "{\"a\": [{\"id\": 1}], \"b\": [{\"id\": 2}]}!in the array '/a' or in '/b'",
        "{\"rows\": [{\"id\": 1},~{\"id\": 2}!not valid JSON"
      })
  void whatCannotBeOrderedIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> read(text)).hasMessageContaining(message);
  }

  @Test
  void codesAmongNumbersAreTextAndTheFirstIsNoHeader() {
    String codes = "A3593~45465~43104~44698~A1386~64563~26536~B3012~77448";

    assertThat(ranks(read(codes))).containsExactly(7, 3, 1, 2, 6, 4, 0, 8, 5);
    assertThat(read("sku~" + codes).size()).isEqualTo(9);
    assertThat(read(new TraceReader().columns("1:text"), "A3593~45465~43104~A1386~7").size())
        .isEqualTo(5);
  }

  @Test
  void anArrayLongerThanTheSampleIsReadToItsEnd() {
    String row = "{\"id\": %d, \"pad\": \"" + "x".repeat(1000) + "\"}";
    String rows = IntStream.range(0, 2500).mapToObj(row::formatted).collect(joining(","));

    assertThat(read(new TraceReader().columns("id"), "{\"rows\": [" + rows + "]}").size())
        .isEqualTo(2500);
    assertThatThrownBy(
            () -> read(new TraceReader().columns("id"), "{\"a\": [" + rows + "], \"b\": [{}]}"))
        .hasMessageContaining("in the array '/a' or in '/b'");
  }

  @Test
  void aColumnOfOperationsThatNoFlagNamesIsPointedOut() {
    String log = "op,id~I,1~I,2~D,1~I,3";

    assertThat(read(new TraceReader().columns("id"), log).notes())
        .anyMatch(note -> note.endsWith("add --operations op."));
    assertThat(read(new TraceReader().operations("op"), log).notes())
        .noneMatch(note -> note.contains("--operations"));
    assertThat(read(new TraceReader().columns("id"), "grade,id~I,1~A,2~D,3").notes())
        .noneMatch(note -> note.contains("--operations"));
  }
}
