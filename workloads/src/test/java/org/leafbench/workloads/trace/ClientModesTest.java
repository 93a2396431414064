package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.Trace;

/** The real clients printed the ids 9, 10 and 1, each with a title, in every text mode. */
class ClientModesTest {
  /** The modes that the docs list as refused. */
  private static final String REFUSED =
      ".*(html|xml|latex|asciidoc|troff|quote|qbox|insert|ascii-o|tcl|vertical-bare|tuples0).*"
          + "|psql-expanded-(csv|tuples|unaligned)";

  static List<Arguments> modes() throws IOException {
    List<Arguments> modes = new ArrayList<>();
    try (JsonParser json =
        new JsonFactory().createParser(new File("src/test/resources/exports/modes.jsonl"))) {
      while (json.nextToken() != null) {
        if ("mode".equals(json.currentName())) {
          String mode = json.nextTextValue();
          json.nextToken();
          modes.add(Arguments.of(mode, json.nextTextValue()));
        }
      }
    }
    return modes;
  }

  private static int[] ranks(String column, String text) {
    Trace trace =
        new TraceReader()
            .columns(column)
            .read("keys", new ByteArrayInputStream(text.getBytes(UTF_8)));
    Keys keys = trace.generate(trace.runs(), trace.size(), 0);
    return IntStream.range(0, keys.size()).map(keys::get).toArray();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("modes")
  void eachModeIsReadAsNumbersOrRefused(String mode, String text) {
    if (mode.matches(REFUSED)) {
      assertThatThrownBy(() -> ranks("1", text)).isInstanceOf(BadInputException.class);
    } else {
      assertThat(ranks("1", text)).containsExactly(1, 2, 0);
    }
  }

  @Test
  void aNestedFieldGoesByItsDottedNameInAnArrayLongerThanAnyLine() {
    String row = "{\"user\":{\"id\":%d},\"pad\":\"" + "x".repeat(600_000) + "\"}";

    assertThat(ranks("user.id", ("[" + row + "," + row + "," + row + "]").formatted(9, 10, 1)))
        .containsExactly(1, 2, 0);
  }

  @Test
  void escapesSortAsTheCharactersThatTheyStandFor() {
    assertThat(ranks("t", "t\tn\na b\t1\na\\tb\t2\n")).containsExactly(1, 0);
  }

  @Test
  void aCodeFenceIsNoKey() {
    assertThatThrownBy(() -> ranks("1", "```\na\nb\n```\n")).hasMessageContaining("code fence");
  }

  @Test
  void spacesAfterATableAreNoRow() {
    assertThat(ranks("id", "id  t\n--  -\n9   a\n1   b\n   \n")).containsExactly(1, 0);
  }
}
