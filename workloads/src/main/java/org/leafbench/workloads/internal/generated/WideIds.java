package org.leafbench.workloads.internal.generated;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.IntFunction;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.Values;

/** A column of 128-bit ids, which are read as 16 bytes with the most significant first. */
final class WideIds implements Values {
  private static final int BYTES = 16;
  private static final int ULID_LETTERS = 26;
  private static final int HEX_LETTERS = 32;
  private static final int UUID_LETTERS = 36;

  /** Crockford's base 32, which is in ASCII order. */
  private static final String ULID_DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  final long[] high;
  final long[] low;

  WideIds(int size) {
    high = new long[size];
    low = new long[size];
  }

  @Override
  public byte[] bytes(int row) {
    return ByteBuffer.allocate(BYTES).putLong(high[row]).putLong(low[row]).array();
  }

  @Override
  public int width(int row) {
    return BYTES;
  }

  @Override
  public int chunk(int row, int offset) {
    long half = offset < Long.BYTES ? high[row] : low[row];
    return offset >= BYTES ? 0 : (int) (offset % Long.BYTES == 0 ? half >>> Integer.SIZE : half);
  }

  /** Returns the ids as UUIDs are written: with dashes, unless the column has no room for them. */
  Values asUuidText(KeyPart part) {
    return part.length() > 0 && part.length() < UUID_LETTERS
        ? asText(HEX_LETTERS, row -> HexFormat.of().formatHex(bytes(row)))
        : asText(UUID_LETTERS, row -> new UUID(high[row], low[row]).toString());
  }

  Values asUlidText() {
    return asText(
        ULID_LETTERS,
        row -> {
          char[] letters = new char[ULID_LETTERS];
          long upper = high[row];
          long lower = low[row];
          for (int at = ULID_LETTERS - 1; at >= 0; at--) {
            letters[at] = ULID_DIGITS.charAt((int) (lower & 31));
            lower = lower >>> 5 | upper << (Long.SIZE - 5);
            upper >>>= 5;
          }
          return new String(letters);
        });
  }

  private Values asText(int width, IntFunction<String> text) {
    return Values.computed(
        this, row -> width, row -> text.apply(row).getBytes(StandardCharsets.US_ASCII));
  }
}
