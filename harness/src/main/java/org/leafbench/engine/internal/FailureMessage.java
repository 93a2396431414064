package org.leafbench.engine.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.FileSystemException;
import java.sql.BatchUpdateException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.leafbench.engine.LeftBehindException;
import org.leafbench.engine.Pools;

/** Turns an exception into one line for people. */
public final class FailureMessage {
  private FailureMessage() {}

  /** Returns the cause, without the wrappers that threads put around it. */
  public static String of(Throwable failure) {
    Throwable cause = unwrap(failure);
    if (cause instanceof OutOfMemoryError) {
      return "The heap ran out. Use fewer --keys, --threads or --max-rows, or raise it with"
          + " JAVA_OPTS=-Xmx...";
    }
    String leftOver =
        Arrays.stream(cause.getSuppressed())
            .filter(LeftBehindException.class::isInstance)
            .map(other -> " " + line(other))
            .collect(joining());
    if (cause instanceof BatchUpdateException batch && batch.getCause() != null) {
      // Its own message quotes the statement, with all its rows.
      cause = batch.getCause();
    }
    boolean lost = Pools.isLost(cause) && !line(cause).startsWith("Cannot connect");
    return (lost
            ? "The server stopped answering (" + line(cause) + "). Check that it is up."
            : line(cause))
        + leftOver;
  }

  /** Tells whether a scratch table could not be dropped, as the failure itself or after it. */
  public static boolean leftSomethingBehind(Throwable failure) {
    return Stream.concat(Stream.of(failure), Arrays.stream(failure.getSuppressed()))
        .anyMatch(LeftBehindException.class::isInstance);
  }

  public static Throwable unwrap(Throwable failure) {
    return failure instanceof ExecutionException && failure.getCause() != null
        ? unwrap(failure.getCause())
        : failure;
  }

  private static String line(Throwable cause) {
    String message = cause.getMessage();
    boolean explains =
        message != null && !(cause instanceof Error || cause instanceof FileSystemException);
    return (explains ? requireNonNull(message) : cause.toString())
        .strip()
        .replaceAll("\\s*\\R\\s*", " ");
  }
}
