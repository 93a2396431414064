package org.leafbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A page of the manual, for tests that run what it shows. */
record Guide(String page) {
  List<String> blocks(String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Path.of("../docs", page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  void writeClasses(Path folder) throws IOException {
    for (String source : blocks("java")) {
      Matcher name = Pattern.compile("public class (\\w+)").matcher(source);
      assertThat(name.find()).isTrue();
      Files.writeString(folder.resolve(name.group(1) + ".java"), source);
    }
  }
}
