package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.toUnmodifiableMap;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.workloads.trace.Timestamps.Moment;

/** Reads the zone that follows a time: an offset, an abbreviation or a region. */
final class Zones {
  static final String UTC = "UTC";

  private static final String OFFSET = "[-+]\\d{2}(?::?\\d{2}){0,2}";
  private static final String ABBREVIATION = "(?-i:[A-Z]{2,4}T|MSK|WIB|WITA)";
  private static final String REGION = "[a-z]+(?:/[-+\\w]+){1,2}";

  /** Go, Java, JavaScript and mail repeat an offset as a name, and Oracle a region. */
  static final String SPELLING =
      "(?:UTC|GMT|Z)(?:\\[[-+\\w/]+])?"
          + ("|(?:UTC|GMT)?"
              + OFFSET
              + "(?: (?:[a-z]{3,5}|"
              + OFFSET
              + ")| ?\\([^()]+\\)|\\[[-+\\w/]+])?")
          + ("|" + ABBREVIATION)
          + ("|" + REGION + "(?: " + ABBREVIATION + ")?");

  private static final Pattern LEADING_OFFSET =
      Pattern.compile("(?:UTC|GMT)?(" + OFFSET + ")|UTC|GMT|Z(?![A-Z])");

  /**
   * The zones that go by two names in a year, with their standard offsets in minutes. Times that
   * all have one name sort rightly whatever it stands for, so China's CST does no harm. The JDK's
   * own table will not do, since it turns a name into a region and so loses the hour that repeats.
   */
  private static final Map<String, Integer> STANDARD =
      Map.ofEntries(
          Map.entry("WET WEST", 0),
          Map.entry("GMT BST", 0),
          Map.entry("CET CEST", 60),
          Map.entry("MET MEST", 60),
          Map.entry("EET EEST", 120),
          Map.entry("ACST ACDT", 570),
          Map.entry("AEST AEDT", 600),
          Map.entry("NZST NZDT", 720),
          Map.entry("NST NDT", -210),
          Map.entry("AST ADT", -240),
          Map.entry("EST EDT", -300),
          Map.entry("CST CDT", -360),
          Map.entry("MST MDT", -420),
          Map.entry("PST PDT", -480),
          Map.entry("AKST AKDT", -540));

  private static final Map<String, ZoneOffset> NAMED = named();

  /**
   * Apart, so that only a trace with regions waits for the list. Oracle writes them in capitals.
   */
  private static final class Regions {
    static final Map<String, String> BY_CAPITALS =
        ZoneId.getAvailableZoneIds().stream()
            .collect(toUnmodifiableMap(id -> id.toUpperCase(Locale.ROOT), id -> id));
  }

  private Zones() {}

  private static Map<String, ZoneOffset> named() {
    Map<String, ZoneOffset> named = new HashMap<>();
    STANDARD.forEach(
        (pair, minutes) -> {
          String[] names = pair.split(" ", 2);
          named.put(names[0], ZoneOffset.ofTotalSeconds(60 * minutes));
          named.put(names[1], ZoneOffset.ofTotalSeconds(60 * (minutes + 60)));
        });
    return Map.copyOf(named);
  }

  /**
   * Places a time in a zone that fits {@link #SPELLING}, or in none if that is empty.
   *
   * @throws DateTimeException if there is no such offset or region
   */
  static Moment place(LocalDateTime time, String spelled) {
    String zone = spelled.toUpperCase(Locale.ROOT);
    Matcher offset = LEADING_OFFSET.matcher(zone);
    if (offset.lookingAt()) {
      return new Moment(
          time.toInstant(offset.group(1) == null ? ZoneOffset.UTC : ZoneOffset.of(offset.group(1))),
          UTC);
    }
    String[] words = zone.split(" ", 2);
    ZoneOffset named = NAMED.get(words[words.length - 1]);
    if (zone.contains("/")) {
      ZoneId region = ZoneId.of(Regions.BY_CAPITALS.getOrDefault(words[0], words[0]));
      return new Moment(ZonedDateTime.ofLocal(time, region, named).toInstant(), UTC);
    }
    return named == null
        ? new Moment(time.toInstant(ZoneOffset.UTC), zone)
        : new Moment(time.toInstant(named), UTC);
  }
}
