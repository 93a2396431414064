package org.leafbench.engine.h2.internal.scratch;

import java.lang.reflect.Field;
import java.sql.SQLException;
import org.h2.engine.Constants;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.Page;
import org.h2.mvstore.cache.CacheLongKeyLIRS;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.h2.internal.twin.H2Metering;
import org.leafbench.simulator.internal.cost.Cost;

/**
 * Takes the place of a store's page cache, to count one map's pages. H2 puts a page into its cache
 * when it has written it, and when it has read it. Its own counters cannot tell one map from
 * another.
 *
 * <p>That map gets a cache to itself: H2's own, in one segment, so that a page's fate does not
 * depend on its position in the file. H2 would also take back an evicted page that the garbage
 * collector has not cleared yet. Here it reads that again, so that the size holds and the counts
 * repeat.
 */
final class CountingCache extends CacheLongKeyLIRS<Page<?, ?>> {
  private final int mapId;
  private final CacheLongKeyLIRS<Page<?, ?>> own;

  /** Chunks are numbered upwards, so a position above this is being written. */
  private long lastWritten;

  private boolean lastIsCounted;
  private long writes;
  private long reads;
  private long bytes;

  private CountingCache(int mapId, long ownMemory, long otherMemory) {
    super(config(otherMemory));
    this.mapId = mapId;
    Config config = config(ownMemory);
    config.segmentCount = 1;
    own = new CacheLongKeyLIRS<>(config);
  }

  private static Config config(long memory) {
    Config config = new Config();
    config.maxMemory = memory;
    return config;
  }

  /** Installs a cache of so many bytes for a map that has no page in the file yet. */
  static CountingCache install(MVMap<?, ?> map, long memory) throws SQLException {
    FileStore<?> file = map.getStore().getFileStore();
    CountingCache cache = new CountingCache(map.getId(), memory, (long) file.getCacheSize() << 20);
    // H2 remembers more evicted pages for as long as the garbage collector spares them.
    set(
        CacheLongKeyLIRS.class,
        "nonResidentQueueSizeHigh",
        cache.own,
        new Config().nonResidentQueueSize);
    cache.own.clear();
    set(FileStore.class, "cache", file, cache);
    return cache;
  }

  private static void set(Class<?> type, String name, Object owner, Object value)
      throws SQLException {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      field.set(owner, value);
    } catch (ReflectiveOperationException e) {
      throw new SQLException(
          "Cost cannot be measured in H2 "
              + Constants.VERSION
              + ", whose "
              + type.getSimpleName()
              + " has no field "
              + name
              + ". Use the H2 that comes with leafbench.",
          e);
    }
  }

  @Override
  public synchronized @Nullable Page<?, ?> get(long position) {
    return own.containsKey(position) ? own.get(position) : super.get(position);
  }

  @Override
  public synchronized @Nullable Page<?, ?> put(long position, Page<?, ?> page, long memory) {
    boolean counted = page.getMapId() == mapId;
    if (position > lastWritten) {
      // A page ends where the next begins, and the last in a chunk is always one of H2's own.
      if (lastIsCounted) {
        writes++;
        bytes +=
            DataUtils.getPageOffset(position)
                - DataUtils.getPageOffset(lastWritten)
                + PageFormat.POSITION;
      }
      lastWritten = position;
      lastIsCounted = counted;
    } else if (counted && position < lastWritten) {
      reads++;
    }
    return counted ? own.put(position, page, memory) : super.put(position, page, memory);
  }

  synchronized Cost cost(H2Metering metering) {
    return metering.cost(writes, reads, bytes);
  }
}
