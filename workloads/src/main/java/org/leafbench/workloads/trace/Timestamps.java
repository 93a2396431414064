package org.leafbench.workloads.trace;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times in the forms that databases and spreadsheets write. Patterns find the
 * fields, and java.time checks and converts them. DateTimeFormatter would need a pattern for each
 * mix of separators, month spelling, fraction, clock and zone that these few forms allow.
 */
final class Timestamps {
  private static final String TIME =
      "(?:(?:T|,?\\h+)(?<hour>\\d{1,2}):(?<minute>\\d{2})(?::(?<second>\\d{2})(?:[.,](?<fraction>\\d{1,9}))?)?"
          + "\\h*(?<half>[AP]M)?\\h*(?<zone>Z|UTC|GMT|[-+]\\d{2}(?::?\\d{2}){0,2})?)?";
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String NAMED = "(?<month>[a-z]{3})[a-z]{0,6}\\.?";

  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          form("(?<year>\\d{4})[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})"),
          form("(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\.(?<year>\\d{4})"),
          form("(?<day>\\d{1,2})[- ]" + NAMED + "[- ](?<year>\\d{4}|\\d{2})"),
          form(NAMED + " (?<day>\\d{1,2}),? (?<year>\\d{4})"));
  private static final Pattern DAY_FIRST =
      form("(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4}|\\d{2})");
  private static final Pattern MONTH_FIRST =
      form("(?<month>\\d{1,2})[-/](?<day>\\d{1,2})[-/](?<year>\\d{4}|\\d{2})");

  /** A time without a zone sorts as if it were in UTC. */
  record Moment(Instant instant, boolean zoned) {
    /** Returns the whole microseconds since 1970. */
    long micros() {
      return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
    }

    int nanosBeyond() {
      return instant.get(ChronoField.NANO_OF_SECOND) % 1000;
    }
  }

  private Timestamps() {}

  private static Pattern form(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }

  static @Nullable Moment unambiguous(String value) {
    for (Pattern form : UNAMBIGUOUS) {
      Moment moment = read(form.matcher(value));
      if (moment != null) {
        return moment;
      }
    }
    return null;
  }

  static @Nullable Moment numeric(String value, boolean dayFirst) {
    return read((dayFirst ? DAY_FIRST : MONTH_FIRST).matcher(value));
  }

  private static @Nullable Moment read(Matcher parts) {
    if (!parts.matches()) {
      return null;
    }
    String zone = parts.group("zone");
    try {
      LocalDateTime time =
          LocalDateTime.of(
              year(parts),
              month(parts.group("month")),
              number(parts, "day"),
              hour(parts),
              number(parts, "minute"),
              number(parts, "second"),
              Integer.parseInt(
                  (requireNonNullElse(parts.group("fraction"), "") + "000000000").substring(0, 9)));
      boolean offset = zone != null && !Character.isLetter(zone.charAt(0));
      return new Moment(
          time.toInstant(offset ? ZoneOffset.of(zone) : ZoneOffset.UTC), zone != null);
    } catch (DateTimeException noSuchTime) {
      return null;
    }
  }

  /** Two digits mean 1970 to 2069, as in PostgreSQL and MySQL. */
  private static int year(Matcher parts) {
    int year = number(parts, "year");
    return parts.group("year").length() == 4 ? year : 1970 + (year + 30) % 100;
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    int at = MONTHS.indexOf(text.toLowerCase(Locale.ROOT));
    return at % 3 == 0 ? at / 3 + 1 : 0;
  }

  private static int hour(Matcher parts) {
    String half = parts.group("half");
    int hour = number(parts, "hour");
    return half == null ? hour : hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
  }

  private static int number(Matcher parts, String group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
