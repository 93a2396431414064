package org.leafbench.workloads.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.internal.key.KeyBudget;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.Values;

/**
 * The values of one column of a trace, as bytes that sort as the values do. Since {@code --key} may
 * ask for any of them as text, their spelling is kept too, but only where it cannot be worked out:
 * a plain integer takes 8 bytes, and a UUID 16.
 */
final class ColumnStore {
  private final KeyType type;
  private final KeyBudget room;
  private PackedValues values;
  private @Nullable PackedValues spellings;
  private int uuidSpelling;

  /** Whether a value has come that none of the types of {@code --key} holds. */
  private boolean exotic;

  ColumnStore(KeyType type, KeyBudget room) {
    this.type = type;
    this.room = room;
    this.values = new PackedValues(room);
    this.exotic = type.isText() && type != KeyType.TEXT;
  }

  void addNull() {
    values.addNull();
    if (spellings != null) {
      spellings.addNull();
    }
  }

  /** Adds the commonest kind of number with no parse to a BigDecimal, or returns false. */
  boolean addIfPlain(String text) {
    boolean plain = type.isNumber() && spellings == null && Numbers.isPlain(text);
    if (plain) {
      values.addNumber(Long.parseLong(text));
    }
    return plain;
  }

  /** Adds a value, given as it was written and as {@link KeyType#parse} has read it. */
  void add(String text, Object parsed) {
    if (parsed instanceof Uuid id) {
      if (!Uuid.isUniform(uuidSpelling | id.spelling())) {
        keepSpelling(text);
      }
      uuidSpelling |= id.spelling();
      values.add(id.high(), id.low());
    } else if (type == KeyType.TEXT) {
      // PostgreSQL's text cannot hold a zero.
      exotic |= text.indexOf(0) >= 0;
      values.add(text.getBytes(UTF_8));
    } else {
      keepSpelling(text);
      if (parsed instanceof BigDecimal number) {
        addNumber(number);
      } else if (parsed instanceof Timestamps.Moment moment) {
        addMoment(moment);
      } else {
        values.add(parsed instanceof String folded ? folded.getBytes(UTF_8) : (byte[]) parsed);
      }
    }
  }

  private void keepSpelling(String text) {
    PackedValues kept = spellings;
    if (kept == null) {
      kept = mapped(text()::bytes);
      spellings = kept;
    }
    kept.add(text.getBytes(UTF_8));
  }

  private void addNumber(BigDecimal number) {
    if (!exotic && !Numbers.isLong(number)) {
      exotic = true;
      values =
          mapped(
              row -> Numbers.sortable(BigDecimal.valueOf(values.number(row)).stripTrailingZeros()));
    }
    if (exotic) {
      values.add(Numbers.sortable(number));
    } else {
      values.addNumber(number.longValue());
    }
  }

  /** Nanoseconds follow the microseconds where there are any, and so sort after none. */
  private void addMoment(Timestamps.Moment moment) {
    int nanos = moment.nanosBeyond();
    exotic |= nanos > 0;
    byte[] micros = PackedValues.bytesOf(moment.micros());
    values.add(
        nanos == 0
            ? micros
            : ByteBuffer.allocate(Long.BYTES + Short.BYTES)
                .put(micros)
                .putShort((short) nanos)
                .array());
  }

  /** Returns a column with the same nulls, and other values. */
  PackedValues mapped(IntFunction<byte[]> bytes) {
    PackedValues other = new PackedValues(room);
    for (int row = 0; row < values.size(); row++) {
      if (values.isNull(row)) {
        other.addNull();
      } else {
        other.add(bytes.apply(row));
      }
    }
    return other;
  }

  /** Returns a store of text that starts with these values, as they were written. */
  ColumnStore asText() {
    ColumnStore other = new ColumnStore(KeyType.TEXT, room);
    other.values = mapped(text()::bytes);
    return other;
  }

  void drop(BitSet rows) {
    values = values.without(rows);
    spellings = spellings == null ? null : spellings.without(rows);
  }

  /** Tells whether two equal values were also written alike. */
  boolean spellsAlike(int row, int other) {
    return spellings == null || spellings.same(row, other);
  }

  KeyType type() {
    return type;
  }

  /** Returns bytes that sort as the values do. Unless {@link #isExotic}, they are the values. */
  PackedValues values() {
    return values;
  }

  boolean isExotic() {
    return exotic;
  }

  /** Tells, of a column of UUIDs, whether all were written as 32 digits and no more. */
  boolean isBareHex() {
    return Uuid.isBare(uuidSpelling);
  }

  /** Returns the values as they were written, in UTF-8. */
  Values text() {
    if (spellings != null) {
      return spellings;
    }
    PackedValues source = values;
    if (type == KeyType.UUID) {
      // Hex digits of one case sort as their bytes do.
      int spelling = uuidSpelling;
      return Values.computed(
          source,
          row -> Uuid.spelledWidth(spelling),
          row -> Uuid.spell(source.bytes(row), spelling).getBytes(UTF_8));
    }
    return type.isNumber()
        ? mapped(row -> Long.toString(source.number(row)).getBytes(UTF_8))
        : source;
  }
}
