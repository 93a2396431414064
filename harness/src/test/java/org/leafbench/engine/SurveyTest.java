package org.leafbench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SurveyTest {
  @Test
  void theStripStaysSmallAndEvenlySpacedHoweverManyLeavesThereAre() {
    int leaves = 100_000;
    Survey survey = new Survey("test");
    for (int leaf = 0; leaf < leaves; leaf++) {
      survey.addNext(1, (double) leaf / leaves, 1);
    }

    List<Integer> strip = survey.strip();
    assertThat(strip).hasSizeBetween(256, 512);
    for (int i = 0; i < strip.size(); i++) {
      assertThat((double) strip.get(i)).isCloseTo(100.0 * i / strip.size(), within(1.0));
    }
  }
}
