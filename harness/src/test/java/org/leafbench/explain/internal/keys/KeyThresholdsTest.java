package org.leafbench.explain.internal.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.leafbench.explain.internal.GivenIndex;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

class KeyThresholdsTest {
  private static final int CAPACITY = 10;

  /** Returns so many appended keys, which are a thousand times their rows, and then these. */
  private static TypedKeys afterAppends(int appends, LongStream more) {
    return new GivenIndex(
            LongStream.concat(LongStream.range(0, appends).map(row -> 1000 * row), more))
        .sample()
        .keys();
  }

  private static double share(Pattern pattern, TypedKeys keys) {
    return InsertPatterns.of(new Landings(keys), CAPACITY).share(pattern);
  }

  /** Adds an ascending run in the lowest gap, whose keys are so many rows apart, among appends. */
  private static TypedKeys run(int appends, int... distances) {
    LongStream.Builder keys = LongStream.builder().add(1);
    long appended = appends;
    for (int step = 0; step < distances.length; step++) {
      for (int between = 1; between < distances[step]; between++) {
        keys.add(1000 * appended++);
      }
      keys.add(2 + step);
    }
    return afterAppends(appends, keys.build());
  }

  /** Rows 1400 to 1598 each land beside the row so far before them, and 1599 beside row 999. */
  private static Landings lagging(int rows) {
    return Landings.toImitate(
        afterAppends(
            1400,
            LongStream.concat(
                LongStream.range(1400, 1599).map(row -> 1000 * (row - rows) - 1),
                LongStream.of(998_998))));
  }

  @Test
  @Tag("RECENT")
  void aKeyFollowsANeighbourInTheNewestSixteenth() {
    assertThat(new Landings(afterAppends(1600, LongStream.of(1_499_999))).leader(1600))
        .isEqualTo(1500);
    assertThat(new Landings(afterAppends(1600, LongStream.of(1_498_999))).leader(1600))
        .isEqualTo(Landings.NONE);
  }

  @Test
  @Tag("WIDE_STRETCH")
  void keysThatLagByAQuarterOfTheRowsAreFollowedNoFurtherBack() {
    assertThat(lagging(350).leader(1400)).isEqualTo(1050);
    assertThat(lagging(350).leader(1599)).isEqualTo(Landings.NONE);
    assertThat(lagging(360).leader(1599)).isEqualTo(999);
  }

  @Test
  @Tag("WIDEST_STRETCH")
  @Tag("NEARLY_ALL")
  void keysMayLagByHalfOfTheRowsIfNearlyAllDo() {
    // Of the latest 200 rows, 192 and then 188 have their neighbour in the newer half.
    assertThat(lagging(704).leader(1599)).isEqualTo(999);
    assertThat(lagging(706).leader(1599)).isEqualTo(Landings.NONE);
  }

  @Test
  @Tag("VERY_RECENT")
  void aPairAmongFourThousandRowsIsARunUpToFiveRowsApart() {
    assertThat(share(Pattern.SHORT_RUNS, run(4095, 5))).isPositive();
    assertThat(share(Pattern.SHORT_RUNS, run(4095, 6))).isZero();
  }

  @Test
  @Tag("PROMPT_SHARE")
  void aFewKeysAreARunIfHalfOfThemFollowedAtOnce() {
    assertThat(share(Pattern.SHORT_RUNS, run(800, 1, 1, 3))).isPositive();
    assertThat(share(Pattern.SHORT_RUNS, run(800, 1, 1, 1, 3, 3, 3))).isZero();
  }

  @Test
  @Tag("BEYOND_CHANCE")
  void eightKeysAreARunEvenIfNoneFollowedAtOnce() {
    assertThat(share(Pattern.SHORT_RUNS, run(800, 3, 3, 3, 3, 3, 3, 3))).isPositive();
    assertThat(share(Pattern.SHORT_RUNS, run(800, 3, 3, 3, 3, 3, 3))).isZero();
  }

  @Test
  @Tag("LONG_RUN_LEAVES")
  void aRunIsLongOnceItFillsTwoLeaves() {
    assertThat(share(Pattern.INNER_APPENDS, afterAppends(800, LongStream.rangeClosed(1, 20))))
        .isPositive();
    assertThat(share(Pattern.INNER_APPENDS, afterAppends(800, LongStream.rangeClosed(1, 19))))
        .isZero();
  }

  private static TypedKeys upAndDown(int up, int down) {
    return afterAppends(
        800,
        LongStream.concat(
            LongStream.rangeClosed(500, 500 + up),
            LongStream.rangeClosed(1, down).map(step -> 500 - step)));
  }

  @Test
  @Tag("NET_DESCENT")
  void aRunDescendsIfThreeOfItsKeysInFourStepDown() {
    assertThat(share(Pattern.DESCENDING, upAndDown(9, 30))).isPositive();
    assertThat(share(Pattern.DESCENDING, upAndDown(10, 29))).isZero();
  }

  @Test
  @Tag("LATE_LEAVES")
  void anAppendMayBeLateByTwoLeaves() {
    assertThat(share(Pattern.LATE_APPENDS, afterAppends(800, LongStream.of(779_999)))).isPositive();
    assertThat(share(Pattern.LATE_APPENDS, afterAppends(800, LongStream.of(778_999)))).isZero();
  }

  /**
   * Continues 100 appends, of which one row is none, and tells whether all new rows are appends.
   */
  private static boolean goesOnAppending(int oddRow) {
    TypedKeys old =
        afterAppends(0, LongStream.range(0, 100).map(row -> row == oddRow ? 5 : 10 * row));
    TypedKeys longer = Continuation.of(new Landings(old), 60, 100, 1);
    return IntStream.range(100, 160).allMatch(rank -> longer.row(rank) == rank);
  }

  @Test
  @Tag("IMITATED")
  void onlyTheNewerHalfIsImitated() {
    assertThat(goesOnAppending(49)).isTrue();
    assertThat(goesOnAppending(50)).isFalse();
  }

  private static int fitToImitate(int descending) {
    return InsertPatterns.rowsLikeTheLatest(
        new Landings(
            afterAppends(
                800 - descending, LongStream.rangeClosed(1, descending).map(step -> -step))));
  }

  @Test
  @Tag("LATEST")
  @Tag("CHANGED_PATTERN")
  void onlyTheLatestEighthIsImitatedOnceItDiffersFromTheNewerHalfByAQuarter() {
    // 33/100 - 33/400 is just below a quarter.
    assertThat(fitToImitate(33)).isEqualTo(800);
    assertThat(fitToImitate(34)).isEqualTo(100);
  }

  /** Takes the keys, of 1,000 ascending ones, that came so many rows late. */
  private static boolean isMended(int delay, IntStream late) {
    double[] times = IntStream.range(0, 1000).asDoubleStream().toArray();
    late.forEach(rank -> times[rank] += delay + 0.5);
    double[] sorted = Arrays.stream(times).sorted().toArray();
    return Strays.putBack(
            Arrays.stream(times).mapToInt(time -> Arrays.binarySearch(sorted, time)).toArray())
        .isPresent();
  }

  @Test
  @Tag("NEIGHBOURS")
  void threeStraysSideBySideArePutBackButNotFour() {
    assertThat(isMended(100, IntStream.of(500, 501, 502))).isTrue();
    assertThat(isMended(100, IntStream.of(500, 501, 502, 503))).isFalse();
  }

  @Test
  @Tag("TOGETHER")
  void aRowIsAStrayIfItIsOverADozenRowsLate() {
    assertThat(isMended(13, IntStream.of(500))).isTrue();
    assertThat(isMended(12, IntStream.of(500))).isFalse();
  }

  @Test
  @Tag("FEW_STRAYS")
  void oneRowInAHundredMayBeAStray() {
    assertThat(isMended(30, IntStream.rangeClosed(1, 10).map(each -> 50 * each))).isTrue();
    assertThat(isMended(30, IntStream.rangeClosed(1, 11).map(each -> 50 * each))).isFalse();
  }

  /** Each id repeats one digit. The first digit has so many rows, and the others share the rest. */
  private static boolean lookRandom(int rows, int bytes, int digits, int commonest) {
    ScannedKeys keys =
        new ScannedKeys(KeyDesign.parse("text").as(IndexKind.SECONDARY), count -> {});
    for (int row = 0; row < rows; row++) {
      byte[] id = new byte[bytes];
      Arrays.fill(
          id,
          (byte)
              (row < commonest
                  ? 'a'
                  : 'b' + (row - commonest) * (digits - 1) / (rows - commonest)));
      keys.addBytes(0, id);
      keys.endRow(new long[] {row}, row, 0);
    }
    return RandomIds.lead(keys.inOrder(IntStream.range(0, rows).toArray(), false).plain());
  }

  @Test
  @Tag("ID_ROWS")
  @Tag("ID_BYTES")
  @Tag("ID_DIGITS")
  void randomIdsTakeEnoughRowsBytesAndDigits() {
    assertThat(lookRandom(400, 16, 16, 25)).isTrue();
    assertThat(lookRandom(399, 16, 16, 25)).isFalse();
    assertThat(lookRandom(400, 15, 16, 25)).isFalse();
    assertThat(lookRandom(400, 16, 15, 25)).isFalse();
  }

  @Test
  @Tag("ID_UNEVENNESS")
  @Tag("ID_DEVIATIONS")
  void noDigitOfRandomIdsIsMuchCommonerThanTheOthers() {
    assertThat(lookRandom(400, 16, 16, 75)).isTrue();
    assertThat(lookRandom(400, 16, 16, 76)).isFalse();
    assertThat(lookRandom(1600, 16, 16, 250)).isTrue();
    assertThat(lookRandom(1600, 16, 16, 251)).isFalse();
  }
}
