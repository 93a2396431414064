package org.leafbench.engine.mariadb.internal.connect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.leafbench.engine.internal.address.ServerAddress;
import org.leafbench.workloads.BadInputException;

/** The client groups of {@code ~/.my.cnf} and of the files that it includes. */
final class OptionFile {
  private static final List<String> GROUPS =
      List.of("client", "client-server", "client-mariadb", "mysql", "mariadb-client");

  /** The clients stop here too, which ends a file that includes itself. */
  private static final int DEEPEST = 10;

  /** A name, and perhaps a value. A value without quotes ends at a comment. */
  private static final Pattern OPTION =
      Pattern.compile("([\\w-]+)\\s*(?:=\\s*(\".*?\"|'.*?'|[^#]*?))?\\s*(?:#.*)?");

  private static final Map<String, String> ESCAPES =
      Map.of("b", "\b", "t", "\t", "n", "\n", "r", "\r", "s", " ");

  private final Map<String, String> options = new LinkedHashMap<>();
  private final String suffix;

  private OptionFile(String suffix) {
    this.suffix = suffix.toLowerCase(Locale.ROOT);
  }

  /** Returns the options as {@link #put} spells them. The last to be given wins. */
  static Map<String, String> read(ServerAddress address) {
    OptionFile file = new OptionFile(address.variable("MYSQL_GROUP_SUFFIX").orElse(""));
    file.include(address.home().resolve(".my.cnf"), 0);
    return file.options;
  }

  /** Adds an option under a bare name: {@code loose-skip_SSL} is {@code ssl=false}. */
  static void put(Map<String, String> options, String written, String value) {
    String name = written.toLowerCase(Locale.ROOT).replace('_', '-').replaceFirst("^loose-", "");
    boolean negated = name.matches("(skip|disable)-.*");
    options.put(
        name.replaceAll("^(skip|disable|enable)-|-", ""),
        negated ? String.valueOf(value.matches("(?i)0|false|off")) : value);
  }

  private void include(Path file, int depth) {
    boolean ours = false;
    for (String written : depth > DEEPEST ? List.<String>of() : ServerAddress.lines(file)) {
      String line = written.strip();
      Matcher option = OPTION.matcher(line);
      if (line.matches("!include(dir)?\\s.*")) {
        Path named = Path.of(line.split("\\s+", 2)[1]);
        (line.startsWith("!includedir") ? filesIn(named, ".*\\.cnf") : List.of(named))
            .forEach(other -> include(other, depth + 1));
      } else if (line.startsWith("[")) {
        String group = line.replaceAll("#.*|[\\s\\[\\]]", "").toLowerCase(Locale.ROOT);
        ours = GROUPS.stream().anyMatch(own -> group.equals(own) || group.equals(own + suffix));
      } else if (ours && option.matches()) {
        add(option);
      }
    }
  }

  private void add(Matcher option) {
    if (option.group(2) != null) {
      put(options, option.group(1), unquote(option.group(2)));
    } else if (!option.group(1).equals("password")) { // Alone, it asks for a prompt.
      put(options, option.group(1), "true");
    }
  }

  private static String unquote(String value) {
    return Pattern.compile("\\\\([btnrs\\\\\"'])")
        .matcher(value.replaceFirst("^([\"'])(.*)\\1$", "$2"))
        .replaceAll(escape -> ESCAPES.getOrDefault(escape.group(1), "$1"));
  }

  /** Returns a folder's files whose names match, in order; or none, if there is no such folder. */
  static List<Path> filesIn(Path folder, String names) {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.filter(file -> file.toString().matches(names)).sorted().toList();
    } catch (IOException e) {
      throw new BadInputException("Cannot read " + folder + ". Check its permissions.", e);
    }
  }
}
