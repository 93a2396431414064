package org.leafbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What {@code released/keep} kept of one release. */
public record Release(String commit) {
  public static final Path ROOT = Path.of("../released").toAbsolutePath().normalize();
  public static final Path INPUTS = ROOT.resolve("inputs");

  public static List<Release> all() throws IOException {
    try (Stream<Path> folders = Files.list(ROOT)) {
      List<String> commits =
          folders
              .map(folder -> folder.getFileName().toString())
              .filter(name -> name.matches("[0-9a-f]{7,}"))
              .sorted()
              .toList();
      assertThat(commits).contains("60165b8", "bbf6dc4");
      return commits.stream().map(Release::new).toList();
    }
  }

  /** Returns the jars of the class path that are not leafbench's own. */
  public static List<String> libraries() {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .filter(entry -> entry.endsWith(".jar"))
        .filter(entry -> !Path.of(entry).getFileName().toString().startsWith("leafbench"))
        .toList();
  }

  public Path file(String name) {
    return ROOT.resolve(commit).resolve(name);
  }

  public Path classes() {
    return file("classes.jar");
  }
}
