package org.leafbench.workloads.internal.generated;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/** UUIDs as RFC 9562 lays them out, and ULIDs. */
public final class Uuids extends ValueWorkload {
  /** From the start of the Gregorian calendar, where version 1 counts from, to 1970. */
  private static final long TICKS_TO_1970 = 122_192_928_000_000_000L;

  private static final long VERSION_BITS = 0xF000;
  private static final String REORDERED = "reordered";
  private static final String COUNTER = "counter";
  private static final String RATE = "rate";
  private static final int ULID = 0;

  private final int version;
  private final boolean reordered;
  private final BiConsumer<WideIds, RandomGenerator> maker;

  private Uuids(int version, boolean reordered, BiConsumer<WideIds, RandomGenerator> maker) {
    super(version == ULID ? "char(26)" : reordered ? "binary(16)" : "uuid", IndexKind.PRIMARY);
    this.version = version;
    this.reordered = reordered;
    this.maker = maker;
  }

  /** The low bits of the time come first, and start again every 429 seconds. */
  public static Uuids version1(Choice choice) {
    Map<String, String> options = choice.options(RATE, REORDERED);
    Arrivals arrivals = Arrivals.of(choice, options, "100");
    return new Uuids(
        1,
        isOn(choice, options, REORDERED),
        (ids, random) -> {
          Arrays.fill(ids.low, random.nextLong());
          LongSupplier clock = arrivals.clock(random);
          for (int row = 0; row < ids.high.length; row++) {
            long time = TICKS_TO_1970 + clock.getAsLong();
            ids.high[row] = time << 32 | (time >>> 32 & 0xFFFF) << 16 | time >>> 48;
          }
        });
  }

  public static Uuids version4(Choice choice) {
    return new Uuids(
        4,
        isOn(choice, choice.options(REORDERED), REORDERED),
        (ids, random) -> {
          for (int row = 0; row < ids.high.length; row++) {
            ids.high[row] = random.nextLong();
            ids.low[row] = random.nextLong();
          }
        });
  }

  public static Uuids version7(Choice choice) {
    Map<String, String> options = choice.options(RATE, COUNTER, REORDERED);
    return new Uuids(7, isOn(choice, options, REORDERED), byMillisecond(choice, options));
  }

  public static Uuids ulid(Choice choice) {
    return new Uuids(ULID, false, byMillisecond(choice, choice.options(RATE, COUNTER)));
  }

  /**
   * The millisecond comes first, and the rest is random. With a counter, an id in the same
   * millisecond as the last is that one plus 1.
   */
  private static BiConsumer<WideIds, RandomGenerator> byMillisecond(
      Choice choice, Map<String, String> options) {
    Arrivals arrivals = Arrivals.of(choice, options, "10k");
    boolean counter = isOn(choice, options, COUNTER);
    return (ids, random) -> {
      LongSupplier clock = arrivals.clock(random);
      for (int row = 0; row < ids.high.length; row++) {
        long milli = clock.getAsLong() / Arrivals.TICKS_PER_MILLI;
        boolean counts = counter && row > 0 && ids.high[row - 1] >>> 16 == milli;
        ids.high[row] = counts ? ids.high[row - 1] : milli << 16 | random.nextInt(1 << 16);
        ids.low[row] = counts ? ids.low[row - 1] + 1 : random.nextLong();
      }
    };
  }

  private static boolean isOn(Choice choice, Map<String, String> options, String name) {
    return Choice.parse(options.getOrDefault(name, "no"))
        .among(
            choice.name() + ":" + name,
            new TreeMap<>(Map.of("no", false, "yes", true, "false", false, "true", true)));
  }

  @Override
  boolean fitsIn(ValueType type) {
    return !type.isNumber();
  }

  @Override
  Values values(KeyPart part, Keys batches, RandomGenerator random) {
    WideIds ids = new WideIds(batches.size());
    maker.accept(ids, random);
    if (version == ULID) {
      return part.type().isText() ? ids.asUlidText() : ids;
    }
    for (int row = 0; row < batches.size(); row++) {
      long high = (ids.high[row] & ~VERSION_BITS) | (long) version << 12;
      // MySQL's UUID_TO_BIN(id, 1): aaaaaaaa-bbbb-cccc becomes cccc-bbbb-aaaaaaaa.
      ids.high[row] = reordered ? high << 48 | (high & 0xFFFF_0000L) << 16 | high >>> 32 : high;
      // The variant is the two bits 10.
      ids.low[row] = (ids.low[row] & -1L >>> 2) | Long.MIN_VALUE;
    }
    return part.type().isText() ? ids.asUuidText(part) : ids;
  }

  @Override
  public boolean isUniform() {
    return version == 4;
  }
}
