package org.leafbench.simulator.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.leafbench.workloads.BadInputException;

class PageMeterTest {
  @Test
  void aPageIsWrittenOnceBetweenTwoCheckpoints() {
    PageMeter meter = new PageMeter(new Metering(1, null), 8192, LruCache::new);
    assertThat(meter.change(700)).isTrue();
    assertThat(meter.change(700)).isFalse();
    meter.checkpoint();
    assertThat(meter.change(700)).isTrue();
    assertThat(meter.cost()).isEqualTo(new Cost(2L, null, 0L, List.of()));
  }

  @Test
  void aNewPageIsNoReadUntilItHasLeftTheCache() {
    PageMeter meter =
        new PageMeter(new Metering(0, CacheSize.ofBytes(16_384)), 8192, LruCache::new);
    IntStream.range(0, 3).forEach(meter::make);
    meter.touch(2);
    meter.touch(1);
    assertThat(meter.cost().pageReads()).isZero();
    meter.touch(0);
    assertThat(meter.cost()).isEqualTo(new Cost(null, 1L, null, List.of()));
  }

  @Property(tries = 100, seed = "20")
  void theCacheIsThatOfALinkedHashMap(
      @ForAll @IntRange(min = 1, max = 12) int capacity,
      @ForAll List<@IntRange(min = -20, max = 20) Integer> uses) {
    LruCache cache = new LruCache(capacity);
    Map<Integer, Boolean> model = new LinkedHashMap<>(16, 1, true);
    for (int use : uses) {
      if (use < 0) {
        cache.drop(-use);
        model.remove(-use);
      } else {
        assertThat(cache.touch(use)).isEqualTo(model.put(use, true) != null);
        if (model.size() > capacity) {
          model.remove(model.keySet().iterator().next());
        }
      }
    }
  }

  @Test
  void cachesAreReadInPagesAndInBytes() {
    assertThat(CacheSize.parseList("500, 2k,10..20:10,16MiB,1.5 GB,500"))
        .extracting(cache -> cache.pages(8192))
        .containsExactly(500, 2000, 10, 20, 2048, 196_608);
  }

  @ParameterizedTest
  @CsvSource({
    "128M, neither pages nor bytes",
    "lots, neither pages nor bytes",
    "0, from 1",
    "1XB, is not a size",
    "99999999999TB, more than any disk"
  })
  void aCacheThatCannotBeReadIsRefused(String text, String cause) {
    assertThatThrownBy(() -> CacheSize.parseList(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--cache", cause);
  }
}
