package org.leafbench.engine.h2.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Values;

public class H2TextTest {
  private final H2Twin twin = new H2Twin(true, 0);

  /** Returns the rows of a secondary index on one column of text. */
  public static KeyRows rows(String key, String... texts) {
    return rows(key, UTF_8, texts);
  }

  private static KeyRows rows(String key, Charset charset, String... texts) {
    Values values =
        new Values() {
          @Override
          public byte[] bytes(int row) {
            return texts[row].getBytes(charset);
          }

          @Override
          public int width(int row) {
            return bytes(row).length;
          }
        };
    return new KeyRows(
        KeyDesign.parse(key).as(IndexKind.SECONDARY),
        List.of(values),
        Keys.of(IntStream.range(0, texts.length).toArray(), 1),
        null,
        row -> "line " + (row + 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "char(9) desc"})
  void keysThatUtf16OrdersDifferentlyAreRefused(String key) {
    assertThatThrownBy(() -> twin.sort(rows(key, "a😀", "b", "aＡ")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("line 3: H2 would order this key and that of line 1 differently");
  }

  @Test
  void theSameCharactersPassWhereTheyDoNotDecideTheOrder() {
    assertThat(twin.sort(rows("text", "a😀", "bＡ", "a😀", "a語")).size()).isEqualTo(4);
  }

  @Test
  void anEmojiTakesTwoOfAColumnsLength() {
    assertThatThrownBy(() -> twin.sort(rows("varchar(3)", "a😀", "ab😀")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("line 2: column 1 of the key does not fit varchar(3) in H2")
        .hasMessageEndingWith("at least 4.");
  }

  @Test
  void bytesThatAreNoTextAreRefused() {
    assertThatThrownBy(() -> twin.sort(rows("text", ISO_8859_1, "a", "é")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("line 2: column 1 of the key is not UTF-8");
  }

  @Test
  void onlyTextsOfOneLengthInUnitsHaveACapacity() {
    assertThat(twin.capacity(twin.sort(rows("text", "ab", "語語", "😀")))).hasValue(48);
    assertThat(twin.capacity(twin.sort(rows("text", "ab", "abc")))).isEmpty();
  }
}
