package org.leafbench.workloads.trace;

import static java.util.stream.Collectors.joining;

import java.text.Collator;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a column can sort. */
enum KeyType {
  INTEGER("an integer", Numbers::integer),
  DECIMAL("a number", value -> Numbers.decimal(value, '.')),
  DECIMAL_COMMA("a number with a decimal comma", value -> Numbers.decimal(value, ',')),
  UUID("a UUID", Uuid::parse),
  TIMESTAMP("a timestamp", Timestamps::unambiguous),
  TIMESTAMP_DMY("a date with the day first", value -> Timestamps.numeric(value, true)),
  TIMESTAMP_MDY("a date with the month first", value -> Timestamps.numeric(value, false)),
  /** By code point, as under the C collation. */
  TEXT("text", value -> value),
  TEXT_NOCASE("text", value -> value.toUpperCase(Locale.ROOT)),
  /** By letters first, and by accents and case after, much as under a language's collation. */
  TEXT_COLLATED("text", KeyType::collated);

  static final List<KeyType> INFERRED =
      List.of(DECIMAL, DECIMAL_COMMA, UUID, TIMESTAMP, TIMESTAMP_DMY, TIMESTAMP_MDY);

  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern ADDRESS = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");

  /** Apart, so that only a trace that needs the collator waits for its tables to be built. */
  private static final class Collation {
    static final Collator ROOT = Collator.getInstance(Locale.ROOT);
  }

  private interface Parser {
    @Nullable Object parse(String value);
  }

  private final String noun;

  @SuppressWarnings("ImmutableEnumChecker") // Each is a static method.
  private final Parser parser;

  KeyType(String noun, Parser parser) {
    this.noun = noun;
    this.parser = parser;
  }

  static @Nullable KeyType named(String name) {
    return Arrays.stream(values())
        .filter(type -> type.toString().equalsIgnoreCase(name.strip()))
        .findFirst()
        .orElse(null);
  }

  static String names() {
    return Arrays.stream(values()).map(KeyType::toString).collect(joining(", "));
  }

  static boolean looksTyped(String value) {
    return isAddress(value) || INFERRED.stream().anyMatch(type -> type.parse(value) != null);
  }

  /** An IPv4 address can pass for a number with dots between its thousands. */
  static boolean isAddress(String value) {
    return ADDRESS.matcher(value).matches();
  }

  static boolean isMostlyTyped(List<String> values) {
    return 2 * values.stream().filter(KeyType::looksTyped).count() >= values.size();
  }

  /**
   * Returns a value that {@link ColumnStore#add} takes, or null if the text is not of this type.
   */
  @Nullable Object parse(String value) {
    return parser.parse(value);
  }

  boolean isText() {
    return this == TEXT || this == TEXT_NOCASE || this == TEXT_COLLATED;
  }

  boolean isNumber() {
    return this == INTEGER || this == DECIMAL || this == DECIMAL_COMMA;
  }

  boolean isTimestamp() {
    return this == TIMESTAMP || this == TIMESTAMP_DMY || this == TIMESTAMP_MDY;
  }

  String noun() {
    return noun;
  }

  private static Object collated(String value) {
    return Collation.ROOT.getCollationKey(value).toByteArray();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
