package org.leafbench.engine.h2.internal.live;

import java.nio.ByteBuffer;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.tx.VersionedValueType;
import org.h2.mvstore.type.DataType;
import org.h2.value.VersionedValue;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a leaf that an open transaction has changed, whichever H2 wrote them. Their
 * encoding has changed within format 3, but the first byte tells. Today that holds a few flags. It
 * used to begin the number of an operation, which is 0 or needs several bytes.
 */
final class AnyVersionedValueType<V> extends VersionedValueType<V, Object> {
  private static final int HAS_CURRENT = 1;
  private static final int HAS_COMMITTED = 2;

  private final DataType<V> values;

  AnyVersionedValueType(DataType<V> values) {
    super(values);
    this.values = values;
  }

  @Override
  public VersionedValue<V> read(ByteBuffer buffer) {
    if (buffer.get(buffer.position()) > 0) {
      return super.read(buffer);
    }
    long operation = DataUtils.readVarLong(buffer);
    int flags = operation == 0 ? HAS_CURRENT : buffer.get();
    V current = (flags & HAS_CURRENT) == 0 ? null : values.read(buffer);
    V before = (flags & HAS_COMMITTED) == 0 ? null : values.read(buffer);
    return new VersionedValue<>() {
      @Override
      public long getOperationId() {
        return operation;
      }

      @Override
      public @Nullable V getCurrentValue() {
        return current;
      }

      @Override
      public @Nullable V getCommittedValue() {
        return operation == 0 ? current : before;
      }
    };
  }
}
