package org.leafbench.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountsTest {
  @ParameterizedTest
  @CsvSource({
    "200000,200000",
    "200_000,200000",
    "200k,200000",
    "2M,2000000",
    "1.5m,1500000",
    "1e9,1000000000",
    "10G,10000000000"
  })
  void readsNumbersAsPeopleWriteThem(String text, long value) {
    assertThat(Counts.parse("--keys", text, 1, Long.MAX_VALUE)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "many", "1.5", "0", "-3", "1e99", "1,000", "2kk"})
  void refusesWhatIsNotAWholeNumberInRange(String text) {
    assertThatThrownBy(() -> Counts.parse("--keys", text, 1, 1_000_000))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--keys");
  }

  @Test
  void expandsRangesAndStepsWithoutRepeats() {
    assertThat(Counts.parseList("--batch", "8, 1..3,2,10..35:10", 1, 99))
        .containsExactly(8, 1, 2, 3, 10, 20, 30);
  }

  @ParameterizedTest
  @CsvSource({"9..3,backwards", "1..9:0,step", "1..1M,more than 100"})
  void refusesBadRanges(String text, String cause) {
    assertThatThrownBy(() -> Counts.parseList("--batch", text, 1, 1_000_000))
        .hasMessageContaining(cause);
  }
}
