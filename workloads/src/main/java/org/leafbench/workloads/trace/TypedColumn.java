package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/**
 * A column of a trace as a column of an index: the type that suits it, and its values under any.
 */
final class TypedColumn {
  /** Binary data as psql prints it, as mysql does, and as HEX() returns it. */
  private static final Pattern HEX = Pattern.compile("(\\\\x|0x)?(\\p{XDigit}*+)");

  /** Shorter hex with no prefix is more likely a code that is kept as text. */
  private static final int LEAST_BARE_BYTES = 8;

  private static final int MOST_BINARY_BYTES = 255;

  private final String name;
  private final ColumnStore store;
  private final IntFunction<String> places;
  private final Map<ValueType, Values> converted = new EnumMap<>(ValueType.class);

  TypedColumn(String name, ColumnStore store, IntFunction<String> places) {
    this.name = name;
    this.store = store;
    this.places = places;
  }

  PackedValues order() {
    return store.values();
  }

  boolean isInteger() {
    return store.type().isNumber() && !store.isExotic();
  }

  /** Says why the column has no {@link #ownType}, if it has none. */
  Optional<String> obstacle() {
    if (!store.isExotic()) {
      return Optional.empty();
    }
    KeyType type = store.type();
    String reason;
    if (type.isText()) {
      reason =
          type == KeyType.TEXT
              ? "has text with a zero byte"
              : "is " + type + ", a collation that the twins do not know";
    } else {
      reason =
          type.isNumber()
              ? "has numbers that no bigint holds"
              : "has times finer than a microsecond";
    }
    return Optional.of("column " + name + " " + reason);
  }

  /** Returns the narrowest type that holds every value, for a column with no {@link #obstacle}. */
  KeyPart ownType() {
    PackedValues values = store.values();
    if (store.type().isNumber()) {
      boolean narrow = filledRows().allMatch(row -> values.number(row) == (int) values.number(row));
      return KeyPart.of(narrow ? ValueType.INT : ValueType.BIGINT);
    }
    if (store.type() == KeyType.UUID) {
      return store.isBareHex() ? binary(Uuid.BYTES) : KeyPart.of(ValueType.UUID);
    }
    return store.type().isTimestamp() ? KeyPart.of(ValueType.TIMESTAMPTZ) : textOrBinary();
  }

  private KeyPart textOrBinary() {
    int bytes = filledRows().map(this::binaryWidth).findFirst().orElse(0);
    return bytes > 0
            && bytes <= MOST_BINARY_BYTES
            && filledRows().allMatch(row -> binaryWidth(row) == bytes)
        ? binary(bytes)
        : KeyPart.of(ValueType.TEXT);
  }

  /** Returns the bytes that a text stands for, or 0 if it is better taken as text. */
  private int binaryWidth(int row) {
    String text = new String(store.values().bytes(row), UTF_8);
    byte[] bytes = hex(text);
    boolean likely =
        bytes != null && (bytes.length >= LEAST_BARE_BYTES || text.length() > 2 * bytes.length);
    return bytes != null && likely ? bytes.length : 0;
  }

  private static KeyPart binary(int bytes) {
    return new KeyPart(ValueType.BINARY, bytes, false, false);
  }

  private IntStream filledRows() {
    return IntStream.range(0, order().size()).filter(row -> !order().isNull(row));
  }

  /** Returns the values under a type. Whether they fit its length or range is checked later. */
  synchronized Values as(ValueType type) {
    if (store.type().isText() && store.type() != KeyType.TEXT) {
      throw new BadInputException(
          places.apply(0)
              + ": "
              + obstacle().orElseThrow()
              + ". They compare text by its bytes. Read it with --columns "
              + name
              + ":text, or keep its order alone with --key rank.");
    }
    return converted.computeIfAbsent(type, this::convert);
  }

  private Values convert(ValueType type) {
    return switch (type) {
      case INT, BIGINT -> isInteger() ? order() : parsed(type, this::integer);
      case TIMESTAMPTZ ->
          store.type().isTimestamp() && !store.isExotic() ? order() : parsed(type, this::timestamp);
      case UUID -> store.type() == KeyType.UUID ? order() : parsed(type, TypedColumn::uuid);
      case BINARY -> store.type() == KeyType.UUID ? order() : parsed(type, TypedColumn::hex);
      case TEXT, VARCHAR -> store.text();
      case CHAR ->
          store.type() == KeyType.TEXT
              ? parsed(type, text -> withoutPadding(text).getBytes(UTF_8))
              : store.text();
    };
  }

  private interface Parser {
    byte @Nullable [] parse(String text);
  }

  private Values parsed(ValueType type, Parser parser) {
    Values texts = store.text();
    return store.mapped(
        row -> {
          String text = new String(texts.bytes(row), UTF_8);
          byte[] value = parser.parse(text);
          if (value == null) {
            throw new BadInputException(
                places.apply(row)
                    + ": "
                    + Row.quote(text)
                    + " in column "
                    + name
                    + " does not fit "
                    + (type == ValueType.BINARY ? "binary, which is written in hex" : type)
                    + ". Give --key a type that holds it.");
          }
          return value;
        });
  }

  private byte @Nullable [] integer(String text) {
    BigDecimal number = Numbers.decimal(text, store.type() == KeyType.DECIMAL_COMMA ? ',' : '.');
    return number == null || !Numbers.isLong(number)
        ? null
        : PackedValues.bytesOf(number.longValue());
  }

  /** Rounds to the microsecond, as a database does. */
  private byte @Nullable [] timestamp(String text) {
    KeyType form = store.type().isTimestamp() ? store.type() : KeyType.TIMESTAMP;
    return form.parse(text) instanceof Timestamps.Moment moment
        ? PackedValues.bytesOf(moment.micros() + Math.round(moment.nanosBeyond() / 1000.0))
        : null;
  }

  private static byte @Nullable [] uuid(String text) {
    byte[] bytes = hex(text);
    return bytes != null && bytes.length == Uuid.BYTES ? bytes : null;
  }

  private static byte @Nullable [] hex(String text) {
    Uuid id = Uuid.parse(text);
    if (id != null) {
      return id.bytes();
    }
    Matcher digits = HEX.matcher(text);
    return digits.matches() && digits.group(2).length() % 2 == 0
        ? HexFormat.of().parseHex(digits.group(2))
        : null;
  }

  private static String withoutPadding(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }
}
