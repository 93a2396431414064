package org.leafbench.explain.internal.thresholds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The tests of a threshold lie with the step that it decides, and have its name as a tag. */
class ThresholdsTest {
  private static final Path TESTS = Path.of("src/test/java/org/leafbench/explain");

  @Test
  void everyThresholdIsTheTagOfATestAndEveryTagAThreshold() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(TESTS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.append(Files.readString(file));
      }
    }
    List<String> tags =
        Pattern.compile("@Tag\\(\"([A-Z_]+)\"\\)")
            .matcher(sources)
            .results()
            .map(tag -> tag.group(1))
            .toList();
    assertThat(tags)
        .hasSameElementsAs(Stream.of(Thresholds.class.getFields()).map(Field::getName).toList());
  }
}
