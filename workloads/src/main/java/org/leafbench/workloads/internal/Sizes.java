package org.leafbench.workloads.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leafbench.workloads.BadInputException;

/** Reads sizes in bytes as people write them: {@code 4096, 16MiB, 1.5 GB}. */
public final class Sizes {
  private static final Pattern SIZE =
      Pattern.compile("(\\d{1,19}(?:\\.\\d{1,9})?) ?(?:([kmgt])(?:i?b)?|b|bytes)?");

  private Sizes() {}

  /**
   * Reads one size. Each unit is 1,024 of the one before, with or without its "i", as in the
   * settings of PostgreSQL and MySQL.
   *
   * @param what names the value in an error, such as {@code --cache}
   */
  public static long parse(String what, String text) {
    Matcher size = SIZE.matcher(text.strip().replace("_", "").toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw new BadInputException(
          what + ": '" + text + "' is not a size. Write it like 512KiB, 16MiB or 2GiB.");
    }
    int powers = size.group(2) == null ? 0 : 1 + "kmgt".indexOf(size.group(2));
    BigInteger bytes =
        new BigDecimal(size.group(1))
            .multiply(BigDecimal.valueOf(1L << (10 * powers)))
            .toBigInteger();
    if (bytes.bitLength() >= Long.SIZE) {
      throw new BadInputException(what + ": " + text + " is more than any disk holds.");
    }
    return bytes.longValue();
  }
}
