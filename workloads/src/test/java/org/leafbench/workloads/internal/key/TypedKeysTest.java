package org.leafbench.workloads.internal.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.leafbench.workloads.Keys;

class TypedKeysTest {
  @Property(seed = "11", tries = 300)
  void rowsSortAsAComparatorSortsThem(
      @ForAll long seed,
      @ForAll boolean nullsLow,
      @ForAll boolean firstDown,
      @ForAll boolean secondDown) {
    SplittableRandom random = new SplittableRandom(seed);
    int size = random.nextInt(1, 200);
    String[] texts = new String[size];
    Long[] numbers = new Long[size];
    Arrays.setAll(
        texts,
        row ->
            random.nextInt(6) == 0
                ? null
                : "abcd".repeat(random.nextInt(3)) + "ab".substring(random.nextInt(3)));
    Arrays.setAll(
        numbers,
        row -> random.nextInt(6) == 0 ? null : random.nextLong(-2, 3) << 31 + random.nextInt(3));
    KeyDesign design =
        KeyDesign.parse(
                "text" + (firstDown ? " desc" : "") + ",bigint" + (secondDown ? " desc" : ""))
            .as(IndexKind.SECONDARY);
    Values number = Values.ofNumbers(row -> numbers[row]).withNulls(row -> numbers[row] == null);
    TypedKeys keys =
        TypedKeys.sort(new KeyRows(design, List.of(text(texts), number), batches(size)), nullsLow);

    Comparator<Integer> order =
        by(texts, nullsLow, firstDown).thenComparing(by(numbers, nullsLow, secondDown));
    List<Integer> sorted = IntStream.range(0, size).boxed().sorted(order).toList();
    assertThat(IntStream.range(0, size).map(keys::row)).containsExactlyElementsOf(sorted);
    for (int rank = 1; rank < size; rank++) {
      boolean equal = order.compare(sorted.get(rank - 1), sorted.get(rank)) == 0;
      assertThat(keys.order().get(sorted.get(rank))).isEqualTo(rank);
      assertThat(keys.repeats(rank)).isEqualTo(equal);
      assertThat(keys.sharedParts(rank - 1, rank) == 2).isEqualTo(equal);
    }
  }

  @Test
  void aUniqueIndexRefusesTheFirstRepeatButTakesManyNulls() {
    assertThat(sort("text", IndexKind.UNIQUE, null, "a", null).duplicates()).isEqualTo(1);
    assertThatThrownBy(() -> sort("text", IndexKind.UNIQUE, "a", "b", "b", "a"))
        .hasMessageStartingWith("generated key 3: its key repeats that of generated key 2");
  }

  @Test
  void aValueMustFitItsColumnInCharacters() {
    assertThat(sort("varchar(2)", IndexKind.PRIMARY, "éü").size()).isEqualTo(1);
    assertThatThrownBy(() -> sort("varchar(2)", IndexKind.PRIMARY, "a", "abc"))
        .hasMessageContaining("key 2: the value does not fit varchar(2)");
    assertThatThrownBy(() -> sort("text", IndexKind.PRIMARY, "a", null))
        .hasMessageContaining("key 2: column 1 of the key is null");
  }

  @Test
  void aKeyIsReadAsSqlWritesIt() {
    assertThat(KeyDesign.parse("INTEGER NOT NULL, VarChar (40) collate \"C\" DESC"))
        .hasToString("int not null,varchar(40) desc");
    assertThatThrownBy(() -> KeyDesign.parse("text collate en_US"))
        .hasMessageContaining("do not know the collation en_us");
    assertThatThrownBy(() -> KeyDesign.parse("varchar")).hasMessageContaining("needs a length");
    assertThatThrownBy(() -> KeyDesign.parse("float"))
        .hasMessageContaining("Choose from: int, bigint");
  }

  @Test
  void theValuesOfOrdinalsAscendInEveryType() {
    for (String type : List.of("uuid", "text", "char(3)", "binary(2)")) {
      Values values = Ordinals.values(KeyDesign.parse(type).part(0), row -> row, 2000);
      for (int row = 1; row < 2000; row++) {
        assertThat(Arrays.compareUnsigned(values.bytes(row - 1), values.bytes(row))).isNegative();
      }
    }
  }

  private static TypedKeys sort(String key, IndexKind kind, String... texts) {
    return TypedKeys.sort(
        new KeyRows(KeyDesign.parse(key).as(kind), List.of(text(texts)), batches(texts.length)),
        false);
  }

  private static Keys batches(int size) {
    return Keys.of(IntStream.range(0, size).toArray(), 1);
  }

  private static Values text(String[] texts) {
    Values values =
        new Values() {
          @Override
          public byte[] bytes(int row) {
            return texts[row].getBytes(UTF_8);
          }

          @Override
          public int width(int row) {
            return bytes(row).length;
          }
        };
    return values.withNulls(row -> texts[row] == null);
  }

  private static <T extends Comparable<T>> Comparator<Integer> by(
      T[] values, boolean nullsLow, boolean descending) {
    Comparator<T> natural = Comparator.naturalOrder();
    Comparator<T> order = nullsLow ? Comparator.nullsFirst(natural) : Comparator.nullsLast(natural);
    return Comparator.comparing(row -> values[row], descending ? order.reversed() : order);
  }
}
