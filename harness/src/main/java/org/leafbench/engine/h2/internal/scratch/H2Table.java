package org.leafbench.engine.h2.internal.scratch;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import javax.sql.DataSource;
import org.h2.mvstore.db.MVIndex;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.twin.H2Metering;
import org.leafbench.engine.internal.KeyedTable;
import org.leafbench.engine.internal.ReadableTree;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.TypedKeys;

/** A scratch table with one index to measure. */
public final class H2Table extends KeyedTable implements ReadableTree {
  private final ThreadWaits waits;
  private Watcher watcher = (order, from, to, inserts) -> inserts.run();
  private @Nullable StoreMeter meter;

  /** The database that was opened for this table alone, if one was. */
  private @Nullable H2Database owned;

  /** Stands by while a thread inserts the rows from {@code from} up to {@code to}. */
  public interface Watcher {
    void during(Keys order, int from, int to, ThreadWaits.Work inserts) throws SQLException;
  }

  /** Gives what the driver is sent for one column of a row's key. */
  public interface Parameters {
    @Nullable Object of(int part, int row);
  }

  private H2Table(DataSource pool, Settings settings, TypedKeys keys) {
    super(pool, settings.rowBytes(), keys, needsIds(keys));
    waits = new ThreadWaits(settings);
  }

  /**
   * A delete must find its row among duplicates and nulls. An integer primary key becomes the
   * number that H2 would give the row anyway, so it leaves the index as it is.
   */
  private static boolean needsIds(TypedKeys keys) {
    return keys.design().kind() != IndexKind.PRIMARY && keys.operations().deletes() > 0;
  }

  static H2Table create(DataSource pool, Settings settings, TypedKeys keys) throws SQLException {
    H2Table table = new H2Table(pool, settings, keys);
    table.define(settings.rowBytes() == 0 ? "" : ", payload VARCHAR");
    return table;
  }

  private void define(String payload) throws SQLException {
    String id = needsIds(keys) ? ", id INT PRIMARY KEY" : "";
    String table = "CREATE TABLE " + name + " (" + keyColumns(H2Table::sqlType) + id + payload;
    String key = "(" + eachPart(this::order) + ")";
    IndexKind kind = keys.design().kind();
    if (kind == IndexKind.PRIMARY) {
      execute(table + ", PRIMARY KEY " + key + ")");
    } else {
      execute(table + ")");
      execute("CREATE " + (kind == IndexKind.UNIQUE ? "UNIQUE " : "") + "INDEX ON " + name + key);
    }
  }

  private String order(int part) {
    boolean descending = keys.design().part(part).descending();
    String nulls = keys.nullsLow() == descending ? " NULLS LAST" : " NULLS FIRST";
    return (descending ? " DESC" : "") + (keys.design().isNullable(part) ? nulls : "");
  }

  private static String sqlType(KeyPart part) {
    return switch (part.type()) {
      case TEXT -> "VARCHAR";
      case TIMESTAMPTZ -> "TIMESTAMP(6) WITH TIME ZONE";
      case INT, BIGINT, UUID, VARCHAR, CHAR, BINARY -> part.typeName();
    };
  }

  /** Sets a watcher on the index from now on, as the patched H2 does to choose its cuts. */
  public void watch(BiFunction<MVIndex<?, ?>, Parameters, Watcher> maker) throws SQLException {
    watcher = maker.apply(index(), (part, row) -> value(part, row));
  }

  /** Measures the cost of the empty table's index from now on, and takes over its database. */
  void measure(H2Metering metering, H2Database alone) throws SQLException {
    meter = new StoreMeter(index().getMVMap(), metering);
    owned = alone;
  }

  @Override
  public void insert(Keys order, int from, int to) throws SQLException {
    watcher.during(order, from, to, () -> waits.during(() -> super.insert(order, from, to)));
    afterTransaction(to - from);
  }

  @Override
  public void delete(int from, int to) throws SQLException {
    waits.during(() -> super.delete(from, to));
    afterTransaction(to - from);
  }

  private void afterTransaction(int operations) {
    if (meter != null) {
      meter.afterTransaction(operations);
    }
  }

  @Override
  public void checkpoint() {
    if (meter != null) {
      meter.commit();
    }
  }

  @Override
  public Cost cost() {
    return meter == null ? Cost.NONE : meter.cost();
  }

  @Override
  public void close() throws SQLException {
    if (owned == null) {
      super.close();
    } else {
      owned.close();
    }
  }

  @Override
  public OptionalLong lockWaits() {
    return waits.count();
  }

  @Override
  public int[] leafSizes() throws SQLException {
    return ScratchReading.leafSizes(index().getMVMap());
  }

  @Override
  public Survey survey() throws SQLException {
    return ScratchReading.survey(index().getMVMap());
  }

  @Override
  public void scan(LongConsumer found) throws SQLException {
    new TableReads(pool, name).scan(found);
  }

  @Override
  public int lookUp(long... wanted) throws SQLException {
    return new TableReads(pool, name).lookUp(wanted);
  }

  @Override
  public void copyFileTo(Path copy) throws SQLException, IOException {
    new TableReads(pool, name).copyFileTo(copy);
  }

  private MVIndex<?, ?> index() throws SQLException {
    try (Connection connection = pool.getConnection()) {
      return ScratchReading.indexOf(connection, name);
    }
  }
}
