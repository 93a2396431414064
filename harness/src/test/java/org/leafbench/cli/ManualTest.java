package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the README and the manual to the product, and to each other. */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Path README = ROOT.resolve("README.md");

  /** The flags that make a slow command of the README quick. */
  private static final Map<String, String> CAPS =
      Map.of(
          "run", " --keys 2k --trials 1",
          "advise", " --keys 2k --trials 1",
          "explain", " --max-rows 10k",
          "reproduce", " --capacity 12 --keys 200 --trials 2",
          "bench", " -p keys=600 -p batch=60 -f 0 -wi 0 -i 1 -r 1ms -v SILENT");

  @TempDir Path folder;

  @Test
  void everyCommandOfTheReadmeRunsInOrder() throws Exception {
    String example = "docs/examples/events.sql";
    Files.createDirectories(folder.resolve(example).getParent());
    Files.copy(ROOT.resolve(example), folder.resolve(example));
    List<String> commands =
        Pattern.compile("(?s)(?<=```sh\n).*?(?=```)|(?<=`)\\./leafbench [^`]*")
            .matcher(Files.readString(README))
            .results()
            .flatMap(found -> found.group().lines())
            .map(line -> line.replaceFirst(" +#.*", ""))
            .toList();
    assertThat(commands).startsWith("./leafbench run", "mvn verify");

    for (String command : commands) {
      if (!command.startsWith("mvn ")) {
        Cli done =
            command.startsWith("./leafbench ")
                ? inProcess(command.substring("./leafbench ".length()))
                : Launched.start(folder, "sh", "-ec", command).finish();
        assertThat(done.status()).as("%s: %s", command, done.err()).isZero();
      }
    }
  }

  /** A JVM cannot change its directory, so the files that a command names are put in the folder. */
  private Cli inProcess(String command) {
    String cap = command.contains("--trace") ? "" : CAPS.getOrDefault(command.split(" ", 2)[0], "");
    String[] words = (command + cap).split(" +");
    for (int i = 1; i < words.length; i++) {
      if (words[i - 1].equals("--out") || words[i].matches("\\w+\\.[a-z]+")) {
        words[i] = folder.resolve(words[i]).toString();
      }
    }
    return Cli.run(words);
  }

  @Test
  void everyLinkLeadsSomewhereAndEveryPageIsLinked() throws IOException {
    List<Path> pages;
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      pages = files.filter(file -> file.toString().endsWith(".md")).toList();
    }
    List<String> broken = new ArrayList<>();
    Set<Path> linked = new HashSet<>();
    for (Path page : Stream.concat(Stream.of(README), pages.stream()).toList()) {
      for (String link : matches("]\\((?!https?:)([^)]+)\\)", prose(page))) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(ROOT.relativize(page) + ": " + link);
        } else if (!target.equals(page)) {
          linked.add(target);
        }
      }
    }
    assertThat(broken).isEmpty();
    assertThat(linked).containsAll(pages);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "predict",
        "advise",
        "inspect",
        "explain",
        "report",
        "reproduce",
        "search",
        "completion"
      })
  void helpGroupsTheFlagsAsTheReferenceDoes(String command) throws IOException {
    String reference = prose(ROOT.resolve("docs/reference/commands.md"));
    String[] groups = Cli.run(command + " --help").out().split("\n\n");
    int checked = 0;
    for (String group : groups) {
      String heading = group.lines().findFirst().orElseThrow().replace(":", "");
      List<String> flags = matches("(?m)^ {6}(--[a-z-]+)", group);
      if (heading.equals("Help")) {
        assertThat(flags).as("flags in no group").containsExactly("--debug");
      } else if (!flags.isEmpty() && !heading.equals("Examples")) {
        String section = String.join("", matches("(?s)## " + heading + "\n(.*?)\n## ", reference));
        String firstColumn = String.join(" ", matches("(?m)^\\| ([^|]*)", section));
        assertThat(matches("(--[a-z-]+)", firstColumn)).as(heading).containsSubsequence(flags);
        checked++;
      }
    }
    assertThat(checked).isPositive();
  }

  /** Returns the headings' anchors, as GitHub spells them. */
  private static List<String> anchors(Path page) throws IOException {
    return matches("(?m)^#+ (.*)", prose(page)).stream()
        .map(
            heading ->
                heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(found -> found.group(1)).toList();
  }
}
