package org.leafbench.engine.mariadb.internal.twin;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.internal.twin.Tuning;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.mariadb.internal.format.ExtraColumns;
import org.leafbench.engine.mariadb.internal.format.Flavor;
import org.leafbench.engine.mariadb.internal.format.IndexRecords;
import org.leafbench.engine.mariadb.internal.format.PageFormat;
import org.leafbench.engine.mariadb.internal.format.RowFormat;
import org.leafbench.policy.InnoDb;
import org.leafbench.policy.SplitRule;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * InnoDB's twin by bytes, for one server's pages and one table's row format and payload.
 *
 * @param carried null for a scratch index
 */
public record InnoDbTwin(
    Flavor flavor, PageFormat page, RowFormat format, int rowBytes, @Nullable ExtraColumns carried)
    implements ByteTwin {
  public static final String NAME = "innodb";

  private static final int USUAL_PAGE_BYTES = 16_384;

  private static final String EXPLANATION =
      "InnoDB takes two adjacent inserts for a long sequence and splits at the new key, so"
          + " short runs leave slivers and long ones full leaves.";

  public InnoDbTwin(Flavor flavor, int pageBytes, RowFormat format, int rowBytes) {
    this(flavor, format.page(pageBytes), format, rowBytes, null);
  }

  public static InnoDbTwin usual(Flavor flavor, Settings settings) {
    return new InnoDbTwin(
        flavor, USUAL_PAGE_BYTES, RowFormat.of(settings.choice()), settings.rowBytes());
  }

  /** Returns the twin by count, which stands for a primary key of one width. */
  public static Database.Twin byCount(int capacity) {
    return new Database.Twin(NAME, new InnoDb(capacity), EXPLANATION);
  }

  public IndexRecords records(TypedKeys keys) {
    return new IndexRecords(keys, page, format, rowBytes, carried);
  }

  @Override
  public String policy() {
    return NAME;
  }

  @Override
  public boolean nullsLow(@Nullable Boolean wanted) {
    return true;
  }

  @Override
  public void check(TypedKeys keys) {
    new KeyLimits(records(keys)).check();
  }

  @Override
  public TwinTree createTree(TypedKeys keys) {
    return createTree(keys, Metering.NONE);
  }

  @Override
  public TwinTree createTree(TypedKeys keys, Metering metering) {
    return new InnoDbTwinTree(records(keys), flavor, metering);
  }

  @Override
  public OptionalInt pageBytes() {
    return OptionalInt.of(page.bytes());
  }

  @Override
  public void checkMetering(Metering metering) {
    metering.requireCache(MidpointCache.FEWEST_PAGES, page.bytes(), "InnoDB");
  }

  @Override
  public OptionalInt capacity(TypedKeys keys) {
    return records(keys).commonBytes().stream().map(page::capacity).findFirst();
  }

  /** No rule by count follows deletes, after which InnoDB merges leaves. */
  @Override
  public Optional<SplitRule> rule(TypedKeys keys, int capacity) {
    return keys.design().kind() == IndexKind.PRIMARY && keys.operations().deletes() == 0
        ? Optional.of(new InnoDb(capacity))
        : Optional.empty();
  }

  @Override
  public Optional<String> explanationOfDeletes() {
    return Optional.of(
        "InnoDB keeps a deleted key until the purge, and then merges a leaf that is under half"
            + " full with a sibling that has room.");
  }

  @Override
  public Optional<String> explanation(KeyDesign design) {
    return Optional.of(EXPLANATION);
  }

  /** The fill factor is the whole server's, so the only change on offer is back to its default. */
  @Override
  public Map<Tuning, ByteTwin> tunings() {
    return equals(untuned())
        ? Map.of()
        : Map.of(new Tuning("fillfactor", PageFormat.DEFAULT_FILL_FACTOR), untuned());
  }

  @Override
  public ByteTwin untuned() {
    return new InnoDbTwin(flavor, format.page(page.bytes()), format, rowBytes, carried);
  }
}
