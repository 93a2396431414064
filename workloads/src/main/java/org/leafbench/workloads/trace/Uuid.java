package org.leafbench.workloads.trace;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A UUID as it stood in a file. {@link java.util.UUID} reads only one spelling, and is lax about
 * that one.
 *
 * @param spelling the marks that it was written with. Those of several UUIDs are joined by "or".
 */
record Uuid(long high, long low, int spelling) {
  static final int BYTES = 16;

  private static final int LOWER_CASE = 0x10;
  private static final int UPPER_CASE = 0x20;
  private static final int DASHED = 0x40;
  private static final int BARE = 0x80;
  private static final int BRACED = 0x100;
  private static final int DIGITS = 32;
  private static final int[] DASHES = {8, 13, 18, 23};

  /** For each ASCII character, its value as a digit and its case, or -1. */
  private static final int[] VALUES =
      IntStream.range(0, 128)
          .map(c -> Character.digit(c, 16) | (c >= 'a' ? LOWER_CASE : c >= 'A' ? UPPER_CASE : 0))
          .toArray();

  /** Takes 32 hex digits, with the four dashes or none, and with or without braces. */
  static @Nullable Uuid parse(String text) {
    int from = text.startsWith("{") ? 1 : 0;
    int length = text.length() - from - (text.endsWith("}") ? 1 : 0);
    boolean dashed = length == DIGITS + DASHES.length && hasDashes(text, from);
    if (!dashed && length != DIGITS) {
      return null;
    }
    int gap = dashed ? 1 : 0;
    int marks = 0;
    long high = 0;
    long low = 0;
    int at = from;
    // Dashes follow the second to the fifth group of four digits.
    for (int group = 0; group < DIGITS / 4; group++) {
      int first = digit(text, at);
      int second = digit(text, at + 1);
      int third = digit(text, at + 2);
      int fourth = digit(text, at + 3);
      marks |= first | second | third | fourth;
      high = high << 16 | low >>> 48;
      low = low << 16 | (first & 15) << 12 | (second & 15) << 8 | (third & 15) << 4 | (fourth & 15);
      at += group >= 1 && group <= DASHES.length ? 4 + gap : 4;
    }
    int form = (dashed ? DASHED : BARE) | (length < text.length() ? BRACED : 0);
    return marks < 0 ? null : new Uuid(high, low, (marks & (LOWER_CASE | UPPER_CASE)) | form);
  }

  private static int digit(String text, int at) {
    char character = text.charAt(at);
    return character < VALUES.length ? VALUES[character] : -1;
  }

  private static boolean hasDashes(String text, int from) {
    for (int dash : DASHES) {
      if (text.charAt(from + dash) != '-') {
        return false;
      }
    }
    return true;
  }

  /** Tells whether {@link #spell} gives back each UUID that went into these marks. */
  static boolean isUniform(int spelling) {
    int cases = LOWER_CASE | UPPER_CASE;
    int forms = DASHED | BARE;
    return (spelling & BRACED) == 0 && (spelling & cases) != cases && (spelling & forms) != forms;
  }

  /** Tells whether all were plain hex, which is how no database prints a UUID. */
  static boolean isBare(int spelling) {
    return (spelling & (DASHED | BRACED)) == 0;
  }

  static int spelledWidth(int spelling) {
    return isBare(spelling) ? DIGITS : DIGITS + DASHES.length;
  }

  static String spell(byte[] bytes, int spelling) {
    HexFormat hex = (spelling & UPPER_CASE) == 0 ? HexFormat.of() : HexFormat.of().withUpperCase();
    StringBuilder text = new StringBuilder(hex.formatHex(bytes));
    if (!isBare(spelling)) {
      Arrays.stream(DASHES).forEach(dash -> text.insert(dash, '-'));
    }
    return text.toString();
  }

  byte[] bytes() {
    return ByteBuffer.allocate(BYTES).putLong(high).putLong(low).array();
  }
}
