package org.leafbench.workloads.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntUnaryOperator;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;

/** Makes values of any type that sort as given numbers do: the first, the second, and so on. */
public final class Ordinals {
  /** The width of {@code text}. A type with a length gets values of that length. */
  private static final int TEXT_WIDTH = 20;

  private static final int UUID_BYTES = 16;
  private static final long FIRST_MICROS =
      Instant.parse("2026-01-01T00:00:00Z").toEpochMilli() * 1000;
  private static final byte[] DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz".getBytes(UTF_8);
  private static final int BYTE_VALUES = 256;

  private Ordinals() {}

  /** Returns for each row the value with its ordinal, which is below {@code count}. */
  public static Values values(KeyPart part, IntUnaryOperator ordinals, int count) {
    return switch (part.type()) {
      case INT, BIGINT -> Values.ofNumbers(row -> ordinals.applyAsInt(row) + 1L);
      case TIMESTAMPTZ -> Values.ofNumbers(row -> FIRST_MICROS + 1000L * ordinals.applyAsInt(row));
      case UUID -> spelled(part, ordinals, count, UUID_BYTES);
      case TEXT -> spelled(part, ordinals, count, TEXT_WIDTH);
      case VARCHAR, CHAR, BINARY -> spelled(part, ordinals, count, part.length());
    };
  }

  /** Returns text or bytes of given widths. None is shorter than the few digits of its ordinal. */
  public static Values ofWidths(
      KeyPart part, IntUnaryOperator ordinals, int count, IntUnaryOperator widths) {
    int radix = radix(part);
    int digits = digits(count, radix);
    IntUnaryOperator atLeastDigits = row -> Math.max(digits, widths.applyAsInt(row));
    return Values.computed(
        Values.ofNumbers(ordinals::applyAsInt),
        atLeastDigits,
        row -> spell(ordinals.applyAsInt(row), radix, digits, atLeastDigits.applyAsInt(row)));
  }

  /**
   * Returns rows of which one column is given. Those before it hold one value, and those after it
   * count the rows.
   */
  public static KeyRows around(KeyDesign design, int given, Values values, Keys batches) {
    List<Values> columns = new ArrayList<>();
    for (KeyPart part : design.parts()) {
      if (columns.size() < given) {
        columns.add(values(part, row -> 0, 1));
      } else {
        columns.add(columns.size() == given ? values : values(part, row -> row, batches.size()));
      }
    }
    return new KeyRows(design, columns, batches);
  }

  private static Values spelled(KeyPart part, IntUnaryOperator ordinals, int count, int width) {
    if (digits(count, radix(part)) > width) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s is too short for %,d different values. Give --key a longer type, or use fewer"
                  + " --keys.",
              part.typeName(),
              count));
    }
    return ofWidths(part, ordinals, count, row -> width);
  }

  /** The ordinal's digits come first. Noise fills the rest, so that a value does not compress. */
  private static byte[] spell(int ordinal, int radix, int digits, int width) {
    SplittableRandom noise = new SplittableRandom(ordinal);
    byte[] bytes = new byte[width];
    int rest = ordinal;
    for (int at = width - 1; at >= 0; at--) {
      int digit = at < digits ? rest % radix : noise.nextInt(radix);
      rest = at < digits ? rest / radix : rest;
      bytes[at] = radix == BYTE_VALUES ? (byte) digit : DIGITS[digit];
    }
    return bytes;
  }

  private static int radix(KeyPart part) {
    return part.type().isText() ? DIGITS.length : BYTE_VALUES;
  }

  private static int digits(int count, int radix) {
    int digits = 1;
    for (long reach = radix; reach < count; reach *= radix) {
      digits++;
    }
    return digits;
  }
}
