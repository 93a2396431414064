package org.leafbench.workloads.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;

/** Numbered lines, with a look at the next one. */
final class Lines {
  private final BufferedReader text;
  private @Nullable String ahead;
  private long number;

  Lines(Reader source, int skip) throws IOException {
    text = new BufferedReader(source);
    ahead = text.readLine();
    while (number < skip && ahead != null) {
      next();
    }
  }

  @Nullable String next() throws IOException {
    String line = ahead;
    if (line != null) {
      ahead = text.readLine();
      number++;
    }
    return line;
  }

  @Nullable String peek() {
    return ahead;
  }

  long number() {
    return number;
  }

  /** Refuses the line last read, in a format that has no way to quote a value. */
  BadInputException unclear(String cause) {
    return Row.error(number, cause + ". " + Unreadable.EXPORT_AGAIN);
  }
}
