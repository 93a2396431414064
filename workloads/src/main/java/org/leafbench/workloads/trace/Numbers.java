package org.leafbench.workloads.trace;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers exactly, with the signs and digit groups that exports give them. */
final class Numbers {
  private static final int MAX_LENGTH = 400;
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
}
