package org.leafbench.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ChoiceTest {
  @Test
  void optionsStayWithTheChoiceBeforeThem() {
    assertThat(Choice.parseList("a, B:x=1,y=2,c:0.5,d:z=3,a"))
        .map(Choice::toString)
        .containsExactly("a", "b:x=1,y=2", "c:0.5", "d:z=3");
  }

  @Test
  void anUnknownOptionIsAnsweredWithTheKnownOnes() {
    assertThat(Choice.parse("b:x=1").options("x", "y")).isEqualTo(Map.of("x", "1"));
    assertThatThrownBy(() -> Choice.parse("b:z=1").options("x", "y")).hasMessageContaining("x, y");
    assertThatThrownBy(() -> Choice.parse("b:x=1,x=2").options("x")).hasMessageContaining("twice");
  }
}
