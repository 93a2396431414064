package org.leafbench.engine.postgres.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.postgres.internal.live.RebuiltSize;
import org.leafbench.engine.postgres.internal.live.Relation;

class PageFormatTest {
  /** The sizes are those of REINDEX on PostgreSQL 15. */
  @Test
  void aBulkLoadGivesTheServersSizes() {
    RebuiltSize unique = new RebuiltSize(new PageFormat(8192, 90), false);
    unique.add(16, 1, 1);
    assertThat(unique.bytes(20_000, 16)).isEqualTo(466_944);
    assertThat(unique.bytes(0, 16)).isEqualTo(8192);
    RebuiltSize repeated = new RebuiltSize(new PageFormat(8192, 90), true);
    repeated.add(16, 20, 1);
    assertThat(repeated.bytes(200_000, 16)).isEqualTo(1_564_672);
  }

  @ParameterizedTest
  @ValueSource(strings = {"80", "0x50", "0120", "8e1", " 80 ", "79.6", "0x50.1"})
  void aFillFactorIsReadAsTheServerReadsIt(String option) {
    assertThat(Relation.fillFactor(option)).isEqualTo(80);
  }

  @Test
  void aPageOfNoiseIsCorruptAndOneOfZerosIsUnused() throws Exception {
    byte[] bytes = new byte[8192];
    assertThat(new RawPage(bytes).isSound()).isTrue();
    assertThat(new RawPage(bytes).isLeaf()).isFalse();
    new Random(1).nextBytes(bytes);
    assertThat(new RawPage(bytes).isSound()).isFalse();
  }
}
