package org.leafbench.run;

import org.leafbench.engine.internal.FailureMessage;

/** Turns an exception into one line for people. */
public final class Failures {
  private Failures() {}

  /** Returns the cause, without the wrappers that threads put around it. */
  public static String describe(Throwable failure) {
    return FailureMessage.of(failure);
  }
}
