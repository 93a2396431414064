package org.leafbench.engine.postgres.internal.twin;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.format.RowLayout;
import org.leafbench.engine.postgres.internal.twin.IndexTraits.Deduplication;
import org.leafbench.policy.Postgres;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.TypedKeys;
import org.leafbench.workloads.internal.key.ValueType;
import org.leafbench.workloads.internal.key.Values;

/**
 * PostgreSQL's B-tree, counted in bytes.
 *
 * @param rowBytes the payload, which decides how many rows share a block of the table
 */
public record PostgresTwin(PageFormat format, int rowBytes, ServerRules rules, IndexTraits traits)
    implements ByteTwin {
  public static final Tuning DEDUPLICATE = new Tuning("deduplicate_items", 1);

  private static final List<Integer> FILL_FACTORS = List.of(50, 70, 80, 90, 100);

  /** The least value of {@code temp_buffers}. */
  private static final int FEWEST_BUFFERS = 100;

  /** The driver sends an earlier time as minus infinity. */
  private static final long FIRST_MICROS =
      Instant.parse("-4712-01-01T00:00:00Z").toEpochMilli() * 1000;

  @Override
  public String policy() {
    return format.fillFactor() == Postgres.DEFAULT_FILL_FACTOR
        ? "postgres"
        : "postgres:fillfactor=" + format.fillFactor();
  }

  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return Boolean.TRUE.equals(wanted);
  }

  @Override
  public void check(TypedKeys keys) {
    for (int part = 0; part < keys.design().size(); part++) {
      checkValues(keys.rows(), part);
    }
    if (keys.design().parts().stream().noneMatch(part -> RowLayout.hasLength(part.type()))) {
      return;
    }
    RowLayout layout = layout(keys);
    for (int row = 0; row < keys.size(); row++) {
      if (layout.entryBytes(row) > format.largestItem()) {
        throw keys.rows()
            .error(
                row,
                String.format(
                    Locale.ROOT,
                    "the key is too long for PostgreSQL. Its index entry takes %,d bytes after any"
                        + " compression, and the limit is %,d. Index a prefix or a hash of it.",
                    layout.entryBytes(row),
                    format.largestItem()));
      }
    }
  }

  private static void checkValues(KeyRows rows, int part) {
    ValueType type = rows.design().part(part).type();
    Values values = rows.columns().get(part);
    if (type.isText()) {
      refuse(rows, part, row -> hasZero(values.bytes(row)), "text with a zero byte");
    } else if (type == ValueType.TIMESTAMPTZ) {
      refuse(rows, part, row -> values.number(row) < FIRST_MICROS, "a time before 4713 BC");
    }
  }

  private static void refuse(KeyRows rows, int part, IntPredicate isBad, String what) {
    Values values = rows.columns().get(part);
    for (int row = 0; row < rows.size(); row++) {
      if (!values.isNull(row) && isBad.test(row)) {
        throw rows.error(
            row,
            "column %d of the key holds %s, which PostgreSQL cannot store."
                .formatted(part + 1, what));
      }
    }
  }

  private static boolean hasZero(byte[] text) {
    for (byte each : text) {
      if (each == 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public TwinTree createTree(TypedKeys keys) {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public TwinTree createTree(TypedKeys keys, Metering metering) {
    return new PostgresTwinTree(this, keys, metering);
  }

  @Override
  public OptionalInt pageBytes() {
    return OptionalInt.of(format.pageBytes());
  }

  @Override
  public void checkMetering(Metering metering) {
    metering.requireCache(FEWEST_BUFFERS, format.pageBytes(), "PostgreSQL");
  }

  /** There is none with duplicates, or where a shorter high key would let in another entry. */
  @Override
  public OptionalInt capacity(TypedKeys keys) {
    if (keys.size() == 0 || keys.duplicates() > 0) {
      return OptionalInt.empty();
    }
    RowLayout layout = layout(keys);
    int bytes = layout.entryBytes(0);
    int capacity = format.capacity(bytes, bytes);
    boolean constant =
        (RowLayout.isFixed(keys.design())
                || IntStream.range(1, keys.size()).allMatch(row -> layout.entryBytes(row) == bytes))
            && format.capacity(bytes, layout.entryBytes(0, 1)) == capacity;
    return constant ? OptionalInt.of(capacity) : OptionalInt.empty();
  }

  /** There is none under deletes, since dead entries take room until a vacuum. */
  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    if (keys.operations().deletes() > 0) {
      return Optional.empty();
    }
    if (keys.design().isRank()) {
      return Optional.of(byCount(capacity).rule());
    }
    return keys.design().size() == 1 && capacity(keys).equals(OptionalInt.of(capacity))
        ? Optional.of(OneSizeRule.of(format, layout(keys).entryBytes(0), capacity))
        : Optional.empty();
  }

  @Override
  public Optional<String> explanationOfDeletes() {
    return Optional.of(
        "PostgreSQL keeps a deleted key until a vacuum or a full leaf clears it, and never"
            + " merges leaves.");
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    if (design.size() > 1) {
      return Optional.of(
          "On a key of several columns, PostgreSQL prefers a cut between two prefixes. If the key"
              + " has at most 16 bytes and ascends under its prefix, it cuts after the new key.");
    }
    if (design.kind() == IndexKind.SECONDARY) {
      return Optional.of(
          (rules.deduplicates(design)
                  ? "PostgreSQL packs equal keys into posting lists. It"
                  : "PostgreSQL")
              + " cuts between two values where it can, and leaves a leaf of one value 96% full.");
    }
    return Optional.of(
        "With a unique key of one column, PostgreSQL splits every leaf but the rightmost in the"
            + " middle, as the paper's model does.");
  }

  @Override
  public Map<Tuning, ByteTwin> tunings() {
    Map<Tuning, ByteTwin> tunings = new LinkedHashMap<>();
    for (int percent : FILL_FACTORS) {
      if (percent != format.fillFactor()) {
        tunings.put(new Tuning("fillfactor", percent), withFillFactor(percent));
      }
    }
    if (traits.deduplication() == Deduplication.SWITCHED_OFF) {
      tunings.put(DEDUPLICATE, deduplicating());
    }
    return tunings;
  }

  @Override
  public ByteTwin untuned() {
    return withFillFactor(Postgres.DEFAULT_FILL_FACTOR).deduplicating();
  }

  private PostgresTwin deduplicating() {
    return new PostgresTwin(format, rowBytes, rules, traits.deduplicating());
  }

  private PostgresTwin withFillFactor(int percent) {
    return new PostgresTwin(new PageFormat(format.pageBytes(), percent), rowBytes, rules, traits);
  }

  /** Returns the twin for ranks, which counts keys. */
  public Database.Twin byCount(int capacity) {
    return new Database.Twin(
        policy(),
        new Postgres(capacity, format.fillFactor()),
        explanation(KeyDesign.RANK).orElseThrow());
  }

  RowLayout layout(TypedKeys keys) {
    return new RowLayout(format, keys.rows(), rowBytes, traits.live());
  }
}
