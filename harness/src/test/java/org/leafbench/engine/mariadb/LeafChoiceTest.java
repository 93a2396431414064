package org.leafbench.engine.mariadb;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LeafChoiceTest {
  @Test
  void aLeafThatLooksLikeAnInnerPageIsFoundByTheSums() {
    CachedPages.Page wideLeaf = new CachedPages.Page(40, 12_000);
    CachedPages.Page inner = new CachedPages.Page(3, 700);
    CachedPages.Page leaf = new CachedPages.Page(70, 11_000);

    LeafChoice choice = new LeafChoice(List.of(wideLeaf, leaf, inner, leaf), 3, 180, 34_000);

    assertThat(choice.holdsAllRows()).isTrue();
    assertThat(choice.leaves()).isEqualTo(Map.of(wideLeaf, 1L, leaf, 2L));
  }

  @Test
  void pagesThatCannotHoldTheRowsAreNotPassedOffAsTheLeaves() {
    CachedPages.Page leaf = new CachedPages.Page(70, 11_000);

    assertThat(
            new LeafChoice(List.of(new CachedPages.Page(3, 700), leaf, leaf), 2, 180, 34_000)
                .holdsAllRows())
        .isFalse();
  }
}
