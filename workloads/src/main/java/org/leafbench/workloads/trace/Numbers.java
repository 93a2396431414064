package org.leafbench.workloads.trace;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers exactly, with the signs and digit groups that exports give them. */
final class Numbers {
  private static final int MAX_LENGTH = 400;
  private static final String LARGEST = Long.toString(Long.MAX_VALUE);
  private static final Pattern WITH_POINT = form("\\.", ",");
  private static final Pattern WITH_COMMA = form(",", ".");

  private Numbers() {}

  private static Pattern form(String point, String otherMark) {
    String grouped = "[1-9]\\d{0,2}(?:[" + otherMark + " '\\u2019\\u00A0\\u202F]\\d{3})+";
    return Pattern.compile(
        "([-+\\u2212]?)(\\d*|" + grouped + ")(?:" + point + "(\\d*))?([eE][-+]?\\d{1,3})?");
  }

  static @Nullable BigDecimal integer(String value) {
    BigDecimal number = decimal(value, '.');
    return number == null || number.scale() > 0 ? null : number;
  }

  /** Returns the number without trailing zeros, so that equal numbers are equal objects. */
  static @Nullable BigDecimal decimal(String value, char point) {
    Matcher parts = (point == '.' ? WITH_POINT : WITH_COMMA).matcher(value);
    if (value.length() > MAX_LENGTH || !parts.matches()) {
      return null;
    }
    StringBuilder plain =
        new StringBuilder(parts.group(1).isEmpty() || parts.group(1).equals("+") ? "+" : "-");
    parts.group(2).chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    plain.append('.').append(requireNonNullElse(parts.group(3), ""));
    return plain.length() == 2
        ? null
        : new BigDecimal(plain.append(requireNonNullElse(parts.group(4), "")).toString())
            .stripTrailingZeros();
  }

  /** Tells whether the text is just what {@link Long#toString} writes for some number. */
  static boolean isPlain(String value) {
    int from = value.startsWith("-") ? 1 : 0;
    int digits = value.length() - from;
    if (digits == 0 || digits > LARGEST.length() || value.charAt(from) == '0') {
      return value.equals("0");
    }
    for (int at = from; at < value.length(); at++) {
      if (value.charAt(at) < '0' || value.charAt(at) > '9') {
        return false;
      }
    }
    return digits < LARGEST.length() || value.substring(from).compareTo(LARGEST) <= 0;
  }

  /** Tells whether a number from {@link #decimal} is a 64-bit integer. */
  static boolean isLong(BigDecimal number) {
    return number.scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE;
  }

  /**
   * Returns bytes that sort as the numbers do: the sign and the exponent, then pairs of digits and
   * a zero, all turned over for a negative number.
   */
  static byte[] sortable(BigDecimal number) {
    int flip = number.signum() < 0 ? -1 : 0;
    int exponent = number.signum() == 0 ? 0 : 0x4000 + number.precision() - number.scale();
    String digits = number.unscaledValue().abs().toString();
    ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES + (digits.length() + 1) / 2 + 1);
    bytes.putShort((short) ((0x8000 + exponent) ^ flip));
    for (int i = 0; i < digits.length(); i += 2) {
      int low = i + 1 < digits.length() ? digits.charAt(i + 1) - '0' : 0;
      bytes.put((byte) ((1 + 10 * (digits.charAt(i) - '0') + low) ^ flip));
    }
    return bytes.put((byte) flip).array();
  }
}
