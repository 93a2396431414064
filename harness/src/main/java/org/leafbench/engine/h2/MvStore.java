package org.leafbench.engine.h2;

import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.h2.engine.Constants;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.LongDataType;
import org.leafbench.engine.Database;
import org.leafbench.engine.Settings;
import org.leafbench.engine.Tree;
import org.leafbench.engine.h2.internal.scratch.ScratchReading;
import org.leafbench.engine.h2.internal.scratch.ThreadWaits;
import org.leafbench.engine.h2.internal.twin.H2Metering;
import org.leafbench.engine.internal.CapableEngine;
import org.leafbench.engine.internal.DeletingTree;
import org.leafbench.engine.internal.OptionalLibrary;
import org.leafbench.policy.Even;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.churn.Operations;

/** H2's storage engine without SQL, in memory, at any capacity. */
public final class MvStore implements CapableEngine {
  @Override
  public String name() {
    return "mvstore";
  }

  @Override
  public Set<Flag> flags() {
    return Set.of(Flag.CAPACITY, Flag.WRITERS);
  }

  /** A boxed key and two references, and a share of the pages. */
  @Override
  public long heapPerKey(Settings settings) {
    return 40L + 400 / settings.capacity();
  }

  @Override
  public boolean takesDeletes() {
    return true;
  }

  @Override
  public String whyNoCost() {
    return H2Metering.IN_MEMORY;
  }

  @Override
  public void requireLibraries() {
    OptionalLibrary.require(name(), OptionalLibrary.H2);
  }

  @Override
  public Database open(Settings settings) {
    requireLibraries();
    return new Database() {
      @Override
      public String version() {
        return "H2 MVStore " + Constants.VERSION;
      }

      @Override
      public Tree createTree() {
        return new MapTree(settings);
      }

      @Override
      public Optional<Twin> twin(int capacity) {
        return Optional.of(new Twin("even", new Even(capacity)));
      }

      @Override
      public void close() {}
    };
  }

  /** A map in a store of its own. */
  private static final class MapTree implements DeletingTree {
    private static final Long VALUE = 0L;

    private final MVStore store;
    private final MVMap<Long, Long> map;

    private final ThreadWaits waits;

    MapTree(Settings settings) {
      waits = new ThreadWaits(settings);
      store = new MVStore.Builder().keysPerPage(settings.capacity()).open();
      map =
          store.openMap(
              "keys",
              new MVMap.Builder<Long, Long>()
                  .keyType(LongDataType.INSTANCE)
                  .valueType(LongDataType.INSTANCE));
    }

    @Override
    public void insert(Keys keys, int from, int to) throws SQLException {
      waits.during(
          () -> {
            for (int index = from; index < to; index++) {
              map.put((long) keys.get(index), VALUE);
            }
          });
    }

    @Override
    public void delete(Keys keys, Operations operations, int from, int to) throws SQLException {
      waits.during(
          () -> {
            for (int delete = from; delete < to; delete++) {
              long key = keys.get(operations.row(delete));
              if (map.remove(key) == null) {
                throw new SQLException(
                    "The key " + key + " is to be deleted, but is not in the map");
              }
            }
          });
    }

    @Override
    public OptionalLong lockWaits() {
      return waits.count();
    }

    @Override
    public int[] leafSizes() {
      return ScratchReading.leafSizes(map);
    }

    @Override
    public void close() {
      store.close();
    }
  }
}
