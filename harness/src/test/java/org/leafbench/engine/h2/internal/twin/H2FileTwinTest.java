package org.leafbench.engine.h2.internal.twin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.engine.TwinContract;
import org.leafbench.engine.h2.H2File;
import org.leafbench.engine.h2.H2Files;
import org.leafbench.engine.h2.internal.format.H2TextTest;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.TypedEngine;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.internal.twin.TypedTree;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.Ordinals;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

class H2FileTwinTest extends TwinContract {
  @Override
  protected TypedEngine engine() {
    return new H2File();
  }

  /**
   * H2 estimates a page anew when it reads it back, which depends on timing. Here it never does.
   */
  @Override
  protected Settings settings() {
    return new Settings(Choice.parse("h2-file:cache=1000"));
  }

  /** Wide keys also split inner pages on memory, and the widest leave one key in a leaf. */
  @ParameterizedTest
  @CsvSource({"400,3000", "3000,1500", "12000,400"})
  void wideKeysSplitOnTheirMemory(int widest, int rows) throws SQLException {
    Keys keys = shuffled(rows);
    int[] widths = new SplittableRandom(widest).ints(rows, 0, widest).toArray();
    Values text =
        Ordinals.ofWidths(KeyPart.of(ValueType.TEXT), keys::get, rows, row -> widths[row]);

    Survey measured =
        assertTwinFollows(new KeyRows(KeyDesign.parse("text"), List.of(text), keys), "wide");

    assertThat(measured.leavesByEntries().lastKey()).isLessThan(PageFormat.MOST_KEYS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "varchar(400) desc", "char(400)"})
  void textIsCountedInUtf16Units(String key) throws SQLException {
    String[] pieces = {"a", "' ;--", "\t", "é", "語", "😀"};
    SplittableRandom random = new SplittableRandom(1);
    String[] texts = new String[2000];
    Arrays.setAll(
        texts,
        row ->
            random
                .ints(random.nextInt(80), 0, pieces.length)
                .mapToObj(piece -> pieces[piece])
                .collect(Collectors.joining()));

    assertTwinFollows(H2TextTest.rows(key, texts), key);
  }

  @ParameterizedTest
  @CsvSource({
    "bigint,primary,0", "bigint desc,primary,0", "bigint,unique,0",
    "int,primary,32", "int,secondary,32", "timestamptz,primary,4"
  })
  void numbersOfEverySizeAndSignAreCounted(String key, String kind, int unusedBits)
      throws SQLException {
    SplittableRandom random = new SplittableRandom(1);
    long[] numbers =
        LongStream.concat(
                LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE),
                LongStream.generate(() -> random.nextLong() >> random.nextInt(Long.SIZE)))
            .map(number -> number >> unusedBits)
            .limit(3000)
            .distinct()
            .toArray();

    assertTwinFollows(
        new KeyRows(
            KeyDesign.parse(key).as(IndexKind.parse(kind)),
            List.of(Values.ofNumbers(row -> numbers[row])),
            shuffled(numbers.length)),
        key);
  }

  @ParameterizedTest
  @CsvSource({"int,true", "int,false", "int desc,true", "int desc,false"})
  void nullsGoWhereTheyAreWanted(String key, boolean low) throws SQLException {
    Keys keys = shuffled(2000);
    Values values = Values.ofNumbers(keys::get).withNulls(row -> row % 3 == 0);
    KeyDesign design = KeyDesign.parse(key).as(IndexKind.UNIQUE);
    KeyRows rows = new KeyRows(design, List.of(values), keys, low, row -> "line " + row);

    assertThat(database().byteTwin().sort(rows).nullsLow()).isEqualTo(low);
    assertTwinFollows(rows, key);
  }

  @ParameterizedTest
  @CsvSource({"uuid,48", "varchar(400),16", "'binary(1000),int',13"})
  void theCapacityIsWhatTheFirstLeafHolds(String key, int capacity) throws SQLException {
    KeyDesign design = KeyDesign.parse(key);
    Keys order = shuffled(100);
    Values values = Ordinals.values(design.part(0), order::get, 100);
    TypedKeys keys = database().byteTwin().sort(Ordinals.around(design, 0, values, order));

    assertThat(database().byteTwin().capacity(keys)).hasValue(capacity);
    try (TypedTree tree = database().createTree(keys)) {
      tree.insert(keys.order(), 0, capacity);
      assertThat(tree.leaves()).isEqualTo(1);
      tree.insert(keys.order(), capacity, capacity + 1);
      assertThat(tree.leaves()).isEqualTo(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cache=0", "cache=much", "pages=4"})
  void aBadOptionIsRefused(String option) {
    Settings settings = new Settings(Choice.parse("h2-file:" + option));

    assertThatThrownBy(() -> engine().check(settings))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("cache");
  }

  @Test
  void theTwinAgreesWithInspectOnAFileThatSqlWrote(@TempDir Path folder) throws SQLException {
    String url = "jdbc:h2:" + folder.resolve("app");
    H2Files.execute(
        url,
        "CREATE TABLE t (k VARCHAR)",
        "CREATE INDEX i ON t (k)",
        "INSERT INTO t SELECT LPAD(MOD(x * 7, 1000), 200, '0') FROM SYSTEM_RANGE(0, 2999)");
    String[] texts = new String[3000];
    Arrays.setAll(texts, row -> String.format(Locale.ROOT, "%0200d", row * 7 % 1000));
    ByteTwin twin = engine().twin(settings());
    TypedKeys keys = twin.sort(H2TextTest.rows("text", texts));
    TwinTree tree = twin.createTree(keys);
    tree.insert(keys.order(), 0, keys.size());

    Survey simulated = tree.survey();
    Survey inspected = requireNonNull(H2Files.inspect(url).get("I"));

    assertThat(simulated.leavesByEntries()).isEqualTo(inspected.leavesByEntries());
    assertThat(simulated.fill()).isCloseTo(inspected.fill(), within(1e-9));
    // A page's number takes one byte or two, and there are fewer inner pages than leaves.
    assertThat(simulated.indexBytes())
        .isCloseTo(inspected.indexBytes(), within(2 * inspected.leaves()));
  }

  private static Keys shuffled(int rows) {
    return Workloads.batched().generate(RunLengths.fixed(1), rows, 1);
  }
}
