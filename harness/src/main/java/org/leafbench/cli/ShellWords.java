package org.leafbench.cli;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes commands for a person to paste into a POSIX shell. */
final class ShellWords {
  private ShellWords() {}

  static String command(List<String> arguments) {
    return Stream.concat(Stream.of("leafbench"), arguments.stream())
        .map(word -> word.matches("[\\w.,:=/@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
