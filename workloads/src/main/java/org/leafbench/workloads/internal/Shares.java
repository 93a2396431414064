package org.leafbench.workloads.internal;

import java.math.BigDecimal;
import org.leafbench.workloads.BadInputException;

/** Reads numbers from 0 to 1. */
public final class Shares {
  private Shares() {}

  /** Returns the number without trailing zeros. {@code what} names it in an error. */
  public static BigDecimal parse(String what, String text) {
    if (!text.matches("(\\d{0,9}\\.)?\\d{1,9}") || Double.parseDouble(text) > 1) {
      throw new BadInputException(what + " must be from 0 to 1, such as 0.5, not '" + text + "'.");
    }
    return new BigDecimal(text).stripTrailingZeros();
  }
}
