package org.leafbench.engine.h2.internal.live;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.Page;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.type.BasicDataType;
import org.h2.mvstore.type.DataType;
import org.h2.result.SearchRow;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/** One tree of a store that has no cache, whose pages are read together with their bytes. */
final class StoredMap {
  /** A tree grows a level only when its root splits, so a deeper one has a cycle. */
  private static final int DEEPEST = 200;

  private final Tap keys;
  private final MVMap<Object, Object> map;
  private final Payload rootPayload;

  /**
   * A page's keys and values as H2 wrote them, before any compression.
   *
   * @param compressed whether they are compressed in the file
   */
  record Payload(ByteBuffer bytes, boolean compressed) {
    static final Payload NONE = new Payload(ByteBuffer.allocate(0), false);
  }

  interface Visitor {
    void visit(Page<?, ?> page, Payload payload);
  }

  /** Opens a map. Without types its entries are counted and not decoded. */
  StoredMap(
      MVStore store, String name, @Nullable DataType<?> keyType, @Nullable DataType<?> valueType) {
    keys = new Tap(keyType);
    map =
        store.openMap(
            name, new MVMap.Builder<Object, Object>().keyType(keys).valueType(new Tap(valueType)));
    rootPayload = keys.last;
  }

  /** Visits every page, the leaves in key order and each parent after its children. */
  void walk(Visitor visitor) {
    walk(map.getRootPage(), rootPayload, visitor, 0);
  }

  private void walk(Page<?, ?> page, Payload payload, Visitor visitor, int depth) {
    if (depth > DEEPEST) {
      throw new IllegalStateException("its pages refer to each other in a circle");
    }
    for (int i = 0; i < page.getRawChildPageCount(); i++) {
      // The last reference of an R-tree's page is empty.
      if (page.getChildPagePos(i) != 0) {
        Page<?, ?> child = page.getChildPage(i);
        walk(child, keys.last, visitor, depth + 1);
      }
    }
    visitor.visit(page, payload);
  }

  /** Counts the entries, committed or not. */
  long size() {
    return map.sizeAsLong();
  }

  /**
   * Streams the committed entries among those at some places in key order, which count from 0. Each
   * has its row key, and its values at their places in the table. The map must have passed a {@link
   * #walk}, which finds cycles.
   */
  void scan(long from, long to, Consumer<SearchRow> reader) {
    scan(map.getRootPage(), from, to, reader);
  }

  private static void scan(Page<?, ?> page, long from, long to, Consumer<SearchRow> reader) {
    if (page.isLeaf()) {
      for (int i = (int) Math.max(0, from); i < Math.min(to, page.getKeyCount()); i++) {
        read(page, i, reader);
      }
      return;
    }
    long before = 0;
    for (int i = 0; i < page.getRawChildPageCount() && before < to; i++) {
      Page<?, ?> child = page.getChildPage(i);
      if (before + child.getTotalCount() > from) {
        scan(child, from - before, to - before, reader);
      }
      before += child.getTotalCount();
    }
  }

  /** Streams all the committed entries, in the same form. */
  void scan(Consumer<SearchRow> reader) {
    walk(
        (page, payload) -> {
          for (int i = 0; page.isLeaf() && i < page.getKeyCount(); i++) {
            read(page, i, reader);
          }
        });
  }

  private static void read(Page<?, ?> leaf, int index, Consumer<SearchRow> reader) {
    Object value = ((VersionedValue<?>) leaf.getValue(index)).getCommittedValue();
    if (value instanceof SearchRow row) {
      row.setKey((Long) leaf.getKey(index));
      reader.accept(row);
    } else if (value != null) {
      reader.accept((SearchRow) leaf.getKey(index));
    }
  }

  /** Decodes as another type does, and keeps the bytes that it was last given. */
  private static final class Tap extends BasicDataType<Object> {
    /** Far above any real page, so that a damaged count cannot exhaust the heap. */
    private static final int MOST_KEYS = 1 << 20;

    private final @Nullable DataType<Object> type;
    private Payload last = Payload.NONE;

    @SuppressWarnings("unchecked") // It is only ever given what it has read itself.
    Tap(@Nullable DataType<?> type) {
      this.type = (DataType<Object>) type;
    }

    @Override
    public void read(ByteBuffer buffer, Object storage, int count) {
      // H2 expands a compressed payload into a buffer of its own; a plain one follows its header.
      last = new Payload(buffer.slice(), buffer.position() == 0);
      if (type != null) {
        type.read(buffer, storage, count);
      }
    }

    @Override
    public Object read(ByteBuffer buffer) {
      throw new UnsupportedOperationException("Pages are read whole");
    }

    @Override
    public Object[] createStorage(int size) {
      if (size > MOST_KEYS) {
        throw new IllegalStateException("a page claims " + size + " keys");
      }
      return type == null ? new Object[size] : type.createStorage(size);
    }

    @Override
    public int getMemory(Object value) {
      return type == null ? 0 : type.getMemory(value);
    }

    @Override
    public boolean isMemoryEstimationAllowed() {
      return type != null && type.isMemoryEstimationAllowed();
    }

    @Override
    public void write(WriteBuffer buffer, Object value) {
      throw new UnsupportedOperationException("The store is read-only");
    }
  }
}
