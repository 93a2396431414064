package org.leafbench.engine.mariadb.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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

  /** From 600, 311 and 310, single exchanges come no nearer to 950 rows than 911. */
  @Test
  void freedPagesAreSetAsideWhereNoSingleExchangeHelps() {
    List<CachedPages.Page> pages =
        IntStream.of(1, 100, 250, 310, 311, 600)
            .mapToObj(rows -> new CachedPages.Page(rows, 26 * rows))
            .toList();
    LeafChoice choice = new LeafChoice(pages, 3, 950, 26 * 950);
    choice.persist();
    assertThat(choice.leaves().keySet())
        .extracting(CachedPages.Page::records)
        .containsExactlyInAnyOrder(100, 250, 600);
  }
}
