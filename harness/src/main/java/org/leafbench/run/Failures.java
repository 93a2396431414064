package org.leafbench.run;

import static java.util.Objects.requireNonNull;

import java.nio.file.FileSystemException;
import java.util.concurrent.ExecutionException;

/** Turns an exception into one line for people. */
public final class Failures {
  private Failures() {}

  /** Returns the cause, without the wrappers that threads put around it. */
  public static String describe(Throwable failure) {
    Throwable cause = failure;
    while (cause instanceof ExecutionException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof OutOfMemoryError) {
      return "The heap ran out. Use fewer --keys or --threads, or raise it with JAVA_OPTS=-Xmx...";
    }
    String message = cause.getMessage();
    boolean explains =
        message != null && !(cause instanceof Error || cause instanceof FileSystemException);
    return (explains ? requireNonNull(message) : cause.toString())
        .strip()
        .replaceAll("\\s*\\R\\s*", " ");
  }
}
