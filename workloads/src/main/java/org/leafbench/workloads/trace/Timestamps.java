package org.leafbench.workloads.trace;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times in the forms that databases, logs and spreadsheets write. Patterns find the
 * fields, and java.time checks and converts them. DateTimeFormatter would need a pattern for each
 * mix of separators, month spelling, fraction, clock and zone that these few forms allow.
 */
final class Timestamps {
  /** Oracle and Db2 put dots between the fields, and SQL Server a colon before milliseconds. */
  private static final String CLOCK =
      "(?<hour>\\d{1,2})(?::|\\.(?=\\d{2}(?:\\.\\d{2}|\\h*[AP]M)))(?<minute>\\d{2})"
          + "(?:[:.](?<second>\\d{2})(?:(?:[.,]|:(?=\\d{3}(?!\\d)))(?<fraction>\\d{1,9}))?)?"
          + "\\h*(?<half>[AP]M)?";

  private static final String ZONE = "\\h*(?<zone>" + Zones.SPELLING + ")?";
  private static final String TIME = "(?:(?:[-T:_]|,?\\h+(?:at\\h)?)" + CLOCK + ZONE + ")?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}[.,]?\\h+)?";
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String NAMED = "(?<month>[a-z]{3})[a-z]{0,6}\\.?";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String YEAR = "(?<year>\\d{4})";

  /** The commonest come first, since a value is tried against each in turn. */
  private static final List<Pattern> UNAMBIGUOUS =
      List.of(
          form(YEAR + "[-/.](?<month>\\d{1,2})[-/.](?<day>\\d{1,2})" + TIME),
          form("(?<day>\\d{1,2})\\.(?<month>\\d{1,2})\\." + YEAR + TIME),
          // Oracle, Apache's access log, mail and HTTP.
          form(WEEKDAY + DAY + "[-/ ]" + NAMED + "[-/ ](?<year>\\d{4}|\\d{2})" + TIME),
          form(WEEKDAY + NAMED + "\\h+" + DAY + ",? " + YEAR + TIME),
          // The date command, in the C locale and in the British one, and Apache's error log.
          form(WEEKDAY + NAMED + "\\h+" + DAY + " " + CLOCK + ZONE + " " + YEAR),
          form(WEEKDAY + DAY + " " + NAMED + " " + CLOCK + ZONE + " " + YEAR),
          // Git.
          form(WEEKDAY + NAMED + "\\h+" + DAY + " " + CLOCK + " " + YEAR + ZONE),
          form(YEAR + "[-/ ]" + NAMED + "[-/ ]" + DAY + TIME),
          form(
              YEAR
                  + "(?<month>\\d{2})(?<day>\\d{2})T(?<hour>\\d{2})(?<minute>\\d{2})(?<second>\\d{2})"
                  + "(?:[.,](?<fraction>\\d{1,9}))?(?<half>[AP]M)?"
                  + ZONE));

  private static final Pattern DAY_FIRST =
      form("(?<day>\\d{1,2})[-/.](?<month>\\d{1,2})[-/.](?<year>\\d{4}|\\d{2})" + TIME);
  private static final Pattern MONTH_FIRST =
      form("(?<month>\\d{1,2})[-/](?<day>\\d{1,2})[-/](?<year>\\d{4}|\\d{2})" + TIME);

  /** The forms above with no year, as syslog writes them, or with a month in another language. */
  private static final Pattern UNREADABLE =
      form(
          WEEKDAY
              + "(?:(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\\h+\\d{1,2}"
              + "|(?:\\p{L}{2,9}[.,]{0,2} )?\\d{1,2}\\.?[-/ ]\\p{L}{3,9}\\.?[-/ ]\\d{2,4}),?[ :]"
              + CLOCK
              + ZONE);

  /**
   * A time whose offset is not known sorts as if it were in UTC.
   *
   * @param clock what it can be compared with: {@link Zones#UTC} if its offset is known, and
   *     otherwise the name of its zone, which is empty if it has none
   */
  record Moment(Instant instant, String clock) {
    /** Returns the whole microseconds since 1970. */
    long micros() {
      return instant.getEpochSecond() * 1_000_000 + instant.getNano() / 1000;
    }

    int nanosBeyond() {
      return instant.get(ChronoField.NANO_OF_SECOND) % 1000;
    }
  }

  private Timestamps() {}

  /** Logs put a time in brackets. */
  private static Pattern form(String time) {
    return Pattern.compile("\\[?" + time + "]?", Pattern.CASE_INSENSITIVE);
  }

  /** Tells, of a value that no form reads, whether it is a time all the same. */
  static boolean isUnreadable(String value) {
    return UNREADABLE.matcher(value).matches();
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
      return Zones.place(time, requireNonNullElse(parts.group("zone"), ""));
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
