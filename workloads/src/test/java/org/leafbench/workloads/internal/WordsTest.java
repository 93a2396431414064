package org.leafbench.workloads.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource({"PT1S, a second", "PT119S, 119 seconds", "PT3H59M, 4 hours", "P45D, 45 days"})
  void aTimeIsSaidInOneUnit(Duration time, String words) {
    assertThat(Words.time(time)).isEqualTo(words);
  }

  @Test
  void sentencesLeaveOutTheEmptyAndTheRepeated() {
    assertThat(Words.sentences(Stream.of("One.", "", "Two.", "One."))).isEqualTo("One. Two.");
  }
}
