package org.leafbench.engine.h2.internal.live;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.db.ValueDataType;
import org.h2.mvstore.type.BasicDataType;
import org.h2.result.Row;
import org.h2.value.Value;
import org.h2.value.ValueRow;
import org.h2.value.ValueVarbinary;

/**
 * Decodes the keys and values of H2 1.4, where a row is an array of its columns, and an index's
 * entry an array of its columns and the row key. The bundled H2 still reads the single values, but
 * for large objects. The results are those of {@link RowTypes}' decoders.
 */
final class ArrayRowType extends BasicDataType<Object> {
  private static final int BLOB = 15;
  private static final int CLOB = 16;
  private static final int ARRAY = 17;
  private static final int ROW = 27;

  /** What 1.4 counts for an array, and for each reference in it. */
  private static final int ARRAY_MEMORY = 72;

  private static final int POINTER_MEMORY = 8;
  private static final int NUMBER_MEMORY = 24;

  private final ValueDataType scalars;
  private final Function<Value, Object> meaning;

  private ArrayRowType(ValueDataType scalars, Function<Value, Object> meaning) {
    this.scalars = scalars;
    this.meaning = meaning;
  }

  static ArrayRowType rowKeys(ValueDataType scalars) {
    return new ArrayRowType(scalars, Value::getLong);
  }

  static ArrayRowType rows(ValueDataType scalars) {
    return new ArrayRowType(scalars, row -> Row.get(items(row), memory(row)));
  }

  /** Decodes the entries of an index on a table with this many columns. */
  static ArrayRowType entries(ValueDataType scalars, int columns, List<H2Schema.KeyColumn> key) {
    return new ArrayRowType(
        scalars,
        entry -> {
          Value[] stored = items(entry);
          Value[] placed = new Value[columns];
          for (int i = 0; i < key.size(); i++) {
            placed[key.get(i).position()] = stored[i];
          }
          return Row.get(placed, memory(entry), stored[key.size()].getLong());
        });
  }

  private static Value[] items(Value array) {
    return ((ValueRow) array).getList();
  }

  private static int memory(Value array) {
    return ARRAY_MEMORY
        + Arrays.stream(items(array)).mapToInt(item -> item.getMemory() + POINTER_MEMORY).sum();
  }

  @Override
  public Object read(ByteBuffer buffer) {
    return meaning.apply(value(buffer));
  }

  private Value value(ByteBuffer buffer) {
    return switch (buffer.get(buffer.position())) {
      case ARRAY, ROW -> array(buffer);
      case BLOB, CLOB -> largeObject(buffer);
      default -> scalars.read(buffer);
    };
  }

  /** An array of 1.4 may mix types, as only a ROW may today. */
  private Value array(ByteBuffer buffer) {
    buffer.get();
    Value[] items = new Value[DataUtils.readVarInt(buffer)];
    Arrays.setAll(items, i -> value(buffer));
    return ValueRow.get(items);
  }

  /** Only its size in the row matters: its bytes, or else its table, its number and its length. */
  private static Value largeObject(ByteBuffer buffer) {
    buffer.get();
    int inPlace = DataUtils.readVarInt(buffer);
    int start = buffer.position();
    if (inPlace >= 0) {
      buffer.position(start + inPlace);
    } else {
      DataUtils.readVarInt(buffer);
      DataUtils.readVarLong(buffer);
      DataUtils.readVarLong(buffer);
    }
    return ValueVarbinary.getNoCopy(new byte[buffer.position() - start]);
  }

  @Override
  public int getMemory(Object value) {
    return value instanceof Row row ? row.getMemory() : NUMBER_MEMORY;
  }

  /** 1.4 adds up every entry's memory, where later versions may take a running mean. */
  @Override
  public boolean isMemoryEstimationAllowed() {
    return false;
  }

  @Override
  public Object[] createStorage(int size) {
    return new Object[size];
  }

  @Override
  public void write(WriteBuffer buffer, Object value) {
    throw new UnsupportedOperationException("The store is read-only");
  }
}
