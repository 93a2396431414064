package org.leafbench.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.UnmatchedArgumentException;

/** Works out what was meant by a mistyped command, or by a value that lacks its flag. */
final class MeantCommand {
  private static final Pattern DATABASE =
      Pattern.compile("(?is)jdbc:.*|\\w+://.*|.*\\.(db|sqlite3?|ibd)");
  private static final Pattern FILE = Pattern.compile("(?s).*\\.\\p{Alpha}+");
  private static final Pattern INDEX = Pattern.compile("[\\p{L}\\p{N}_$#.\"]+");

  private MeantCommand() {}

  /** Returns the arguments with the slip mended. They still hold any password that was typed. */
  static Optional<List<String>> of(List<String> arguments, UnmatchedArgumentException slip) {
    if (slip.getUnmatched().isEmpty()) {
      return Optional.empty();
    }
    CommandLine command = slip.getCommandLine();
    String word = slip.getUnmatched().get(0);
    int place = arguments.indexOf(word);
    if (place < 0 || word.startsWith("-")) {
      return Optional.empty();
    }
    if (command.getParent() == null) {
      return nearest(word, command).map(name -> replace(arguments, place, name));
    }
    if (slip.getUnmatched().size() > 1 || place != arguments.lastIndexOf(word)) {
      return Optional.empty();
    }
    if (arguments.equals(List.of("run", word)) && DATABASE.matcher(word).matches()) {
      return Optional.of(List.of("inspect", word));
    }
    return flagFor(word, command)
        .filter(flag -> arguments.stream().noneMatch(given -> given.startsWith(flag)))
        .map(flag -> replace(arguments, place, flag, word));
  }

  private static Optional<String> flagFor(String value, CommandLine command) {
    if (DATABASE.matcher(value).matches()) {
      return Optional.empty();
    }
    if (takes(command, "--trace") && (FILE.matcher(value).matches() || new File(value).isFile())) {
      return Optional.of("--trace");
    }
    return takes(command, "--index") && INDEX.matcher(value).matches()
        ? Optional.of("--index")
        : Optional.empty();
  }

  private static boolean takes(CommandLine command, String flag) {
    return command.getCommandSpec().optionsMap().containsKey(flag);
  }

  private static List<String> replace(List<String> arguments, int place, String... words) {
    List<String> mended = new ArrayList<>(arguments);
    mended.remove(place);
    mended.addAll(place, List.of(words));
    return mended;
  }

  /** Picocli compares pairs of letters, and "rnu" shares none with "run". */
  private static Optional<String> nearest(String word, CommandLine main) {
    String typed = word.toLowerCase(Locale.ROOT);
    return main.getSubcommands().keySet().stream()
        .filter(name -> slips(typed, name) <= name.length() / 3)
        .min(Comparator.comparingInt(name -> slips(typed, name)));
  }

  /** Counts the letters that were added, dropped, changed, or swapped with a neighbour. */
  private static int slips(String typed, String name) {
    int[][] least = new int[typed.length() + 1][name.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = 0; j <= name.length(); j++) {
        if (i == 0 || j == 0) {
          least[i][j] = i + j;
          continue;
        }
        int changed = least[i - 1][j - 1] + (typed.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1);
        least[i][j] = Math.min(changed, Math.min(least[i - 1][j], least[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == name.charAt(j - 2)
            && typed.charAt(i - 2) == name.charAt(j - 1)) {
          least[i][j] = Math.min(least[i][j], least[i - 2][j - 2] + 1);
        }
      }
    }
    return least[typed.length()][name.length()];
  }
}
