package org.leafbench.engine.h2.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.Values;

/**
 * A text as H2 sees it. That is a Java string, in which a character above U+FFFF is two UTF-16
 * units, each of which is stored in three bytes.
 *
 * @param length its UTF-16 units
 * @param bytes the bytes that H2 writes for them
 */
public record H2Text(int length, int bytes) {
  static H2Text of(byte[] utf8) {
    if (isAscii(utf8)) {
      return new H2Text(utf8.length, utf8.length);
    }
    int characters = KeyRows.characters(utf8);
    int pairs = 0;
    for (byte each : utf8) {
      pairs += (each & 0xF8) == 0xF0 ? 1 : 0;
    }
    return new H2Text(characters + pairs, utf8.length + 2 * pairs);
  }

  private static boolean isAscii(byte[] text) {
    int bits = 0;
    for (byte each : text) {
      bits |= each;
    }
    return bits >= 0;
  }

  /** Refuses a text that H2 cannot hold, or that it would not put where its bytes do. */
  public static void check(TypedKeys keys) {
    boolean anyPairs = false;
    for (int part = 0; part < keys.design().size(); part++) {
      if (keys.design().part(part).type().isText()) {
        anyPairs |= checkColumn(keys, part);
      }
    }
    // H2's order equals that of the bytes if it does so for each key and the next.
    for (int rank = 1; anyPairs && rank < keys.size(); rank++) {
      checkOrder(keys, rank);
    }
  }

  /** Tells whether the column has a character above U+FFFF. */
  private static boolean checkColumn(TypedKeys keys, int part) {
    KeyPart column = keys.design().part(part);
    Values values = keys.values(part);
    boolean anyPairs = false;
    for (int row = 0; row < keys.size(); row++) {
      byte[] utf8 = values.isNull(row) ? null : values.bytes(row);
      if (utf8 == null || isAscii(utf8)) {
        continue;
      }
      String text = new String(utf8, UTF_8);
      String where = "column " + (part + 1) + " of the key";
      if (!Arrays.equals(text.getBytes(UTF_8), utf8)) {
        throw keys.rows().error(row, where + " is not UTF-8, so H2 cannot hold it as text.");
      }
      if (column.length() > 0 && text.length() > column.length()) {
        throw keys.rows()
            .error(
                row,
                ("%s does not fit %s in H2, which counts a character above U+FFFF, such as an"
                        + " emoji, as two. Give --key a length of at least %s.")
                    .formatted(where, column.typeName(), text.length()));
      }
      anyPairs |= text.length() > KeyRows.characters(utf8);
    }
    return anyPairs;
  }

  private static void checkOrder(TypedKeys keys, int rank) {
    int part = keys.sharedParts(rank - 1, rank);
    if (part == keys.design().size() || !keys.design().part(part).type().isText()) {
      return;
    }
    Values values = keys.values(part);
    int earlier = Math.min(keys.row(rank - 1), keys.row(rank));
    int later = Math.max(keys.row(rank - 1), keys.row(rank));
    if (values.isNull(earlier) || values.isNull(later)) {
      return;
    }
    byte[] one = values.bytes(earlier);
    byte[] other = values.bytes(later);
    if (Arrays.compareUnsigned(one, other) < 0
        != new String(one, UTF_8).compareTo(new String(other, UTF_8)) < 0) {
      throw keys.rows()
          .error(
              later,
              "H2 would order this key and that of "
                  + keys.rows().places().apply(earlier)
                  + " differently from their bytes. It compares UTF-16, in which characters above"
                  + " U+FFFF come before those from U+E000 to U+FFFF. Remove one of the keys, or"
                  + " choose another engine.");
    }
  }
}
