package org.leafbench.engine.mariadb.internal.format;

import org.leafbench.workloads.internal.key.KeyPart;

/**
 * A column as InnoDB stores it. Text has the character set {@code binary}, which takes the room of
 * latin1 and is the only one in both servers that compares bytes without padding.
 *
 * @param sql its type in CREATE TABLE
 * @param leastBytes what a shorter value is padded to
 */
public record StoredColumn(String sql, int leastBytes, int mostBytes) {
  /** The longest CHAR or BINARY, and the longest value whose length always takes one byte. */
  public static final int SHORT = 255;

  static final StoredColumn INT = fixed("INT", Integer.BYTES);
  static final StoredColumn BLOB = new StoredColumn("MEDIUMBLOB", 0, (1 << 24) - 1);

  private static final int UTF8_BYTES = 4;
  private static final int UUID_BYTES = 16;

  /**
   * Declares a column for values of up to {@code widest} bytes. One that needs more bytes than it
   * has characters gets the room of utf8mb4. InnoDB cannot index a whole TEXT, so that becomes the
   * shortest VARCHAR that will do.
   */
  public static StoredColumn of(KeyPart part, int widest) {
    int length = part.length();
    int room = widest <= length ? length : UTF8_BYTES * length;
    return switch (part.type()) {
      case INT -> INT;
      case BIGINT -> fixed("BIGINT", Long.BYTES);
      case TIMESTAMPTZ -> fixed("DATETIME(6)", Long.BYTES);
      case UUID -> binary(UUID_BYTES);
      case BINARY -> binary(length);
      case TEXT -> varying(Math.max(1, widest));
      case VARCHAR -> varying(room);
      case CHAR ->
          new StoredColumn(
              "CHAR("
                  + length
                  + ") "
                  + (room == length ? "CHARACTER SET binary" : "COLLATE utf8mb4_bin"),
              length,
              room);
    };
  }

  public static StoredColumn binary(int bytes) {
    return fixed("BINARY(" + bytes + ")", bytes);
  }

  private static StoredColumn fixed(String sql, int bytes) {
    return new StoredColumn(sql, bytes, bytes);
  }

  private static StoredColumn varying(int bytes) {
    return new StoredColumn("VARCHAR(" + bytes + ") CHARACTER SET binary", 0, bytes);
  }

  /** Returns a parameter that is padded as the column's values are, and so can equal one. */
  public String parameter() {
    return isFixed() && sql.startsWith("CHAR") ? "CAST(? AS BINARY(" + mostBytes + "))" : "?";
  }

  boolean isFixed() {
    return leastBytes == mostBytes;
  }

  /** Returns what a value adds to a record, with its length if a compact header has to give it. */
  public int bytes(int width, boolean compact) {
    if (isFixed() || !compact) {
      return leastBytes > 0 ? mostBytes : width;
    }
    int padded = Math.max(leastBytes, width);
    return padded + (padded <= Byte.MAX_VALUE || mostBytes <= SHORT ? 1 : 2);
  }

  /** A redundant record keeps the room of a CHAR or a number even for a null. */
  public int nullBytes(boolean compact) {
    return compact ? 0 : bytes(0, false);
  }
}
