package org.leafbench.policy;

import org.leafbench.workloads.BadInputException;

/** A rule was asked for at a capacity or batch where it is not defined. A sweep skips the cell. */
public final class OutOfRangeException extends BadInputException {
  private static final long serialVersionUID = 1L;

  /** Takes a sentence that says what the range is, and that is the same for all batches. */
  public OutOfRangeException(String range) {
    super(range);
  }

  /** Refuses a batch outside {@code least..most}, the whole numbers that the formula allows. */
  static void check(String rule, String formula, int capacity, int batch, int least, int most) {
    if (batch < least || batch > most) {
      String batches = least > most ? "no batch" : "batches " + least + ".." + most;
      throw new OutOfRangeException(
          rule + " needs " + formula + ": " + batches + " at capacity " + capacity + ".");
    }
  }
}
