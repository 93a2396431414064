package org.leafbench.engine.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ActivityRulesTest {
  @ParameterizedTest
  @CsvSource({"999, 0, false", "1000, 0, true", "4999, 100000, false", "5000, 100000, true"})
  void deadRowsAreManyByNumberAndByShare(long dead, long live, boolean many) {
    assertThat(ActivityRules.areManyDead(dead, live)).isEqualTo(many);
  }
}
