package org.leafbench.engine.mariadb.internal.live;

import static java.util.Map.entry;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.leafbench.engine.Sql;
import org.leafbench.engine.mariadb.internal.connect.IndexName;

/**
 * A column of a user's table, as {@code information_schema.COLUMNS} describes it.
 *
 * @param type its DATA_TYPE, such as {@code varchar}
 * @param declared its COLUMN_TYPE, such as {@code int(10) unsigned}
 * @param scale the digits after the point, of a decimal or of a time's seconds
 */
record TableColumn(
    String name,
    String type,
    String declared,
    boolean nullable,
    String extra,
    String charset,
    long characters,
    long octets,
    int precision,
    int scale) {
  private static final Pattern MEMBER = Pattern.compile("'(?:[^']++|'')*+'");
  private static final Set<String> INTEGERS =
      Set.of("tinyint", "smallint", "mediumint", "int", "bigint");
  private static final Map<String, Integer> BYTES =
      Map.ofEntries(
          entry("tinyint", 1),
          entry("smallint", 2),
          entry("mediumint", 3),
          entry("int", 4),
          entry("bigint", 8),
          entry("float", 4),
          entry("double", 8),
          entry("year", 1),
          entry("date", 3),
          entry("time", 3),
          entry("timestamp", 4),
          entry("datetime", 5),
          entry("inet4", 4),
          entry("inet6", 16),
          entry("uuid", 16));

  static List<TableColumn> all(Connection connection, IndexName tree) throws SQLException {
    return Sql.list(
        connection,
        """
        SELECT COLUMN_NAME, DATA_TYPE, COLUMN_TYPE, IS_NULLABLE = 'YES', IFNULL(EXTRA, ''),
          IFNULL(CHARACTER_SET_NAME, ''), CHARACTER_MAXIMUM_LENGTH, CHARACTER_OCTET_LENGTH,
          NUMERIC_PRECISION, IFNULL(DATETIME_PRECISION, NUMERIC_SCALE)
        FROM information_schema.COLUMNS WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ?
        ORDER BY ORDINAL_POSITION
        """,
        row ->
            new TableColumn(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getBoolean(4),
                row.getString(5),
                row.getString(6),
                row.getLong(7),
                row.getLong(8),
                row.getInt(9),
                row.getInt(10)),
        tree.schema(),
        tree.table());
  }

  String quoted() {
    return IndexName.quote(name);
  }

  boolean isInteger() {
    return INTEGERS.contains(type);
  }

  boolean isSerial() {
    return isInteger() && extra.contains("auto_increment");
  }

  boolean isVirtual() {
    return extra.contains("VIRTUAL");
  }

  /** Tells whether {@link #asLong} can be negative. */
  boolean isSigned() {
    return (isInteger() && !declared.contains("unsigned")) || type.equals("time");
  }

  /** Tells whether it is a number that no long holds. */
  boolean isFractional() {
    return type.matches("float|double|decimal");
  }

  /** Returns the bytes of every value, or 0 if they vary. */
  int fixedBytes(boolean compact) {
    return switch (type) {
      case "time", "timestamp", "datetime" -> BYTES.getOrDefault(type, 0) + (scale + 1) / 2;
      case "decimal" -> digitBytes(precision - scale) + digitBytes(scale);
      case "bit" -> (precision + 7) / 8;
      case "enum" -> members() > 255 ? 2 : 1;
      case "set" -> members() > 32 ? 8 : (members() + 7) / 8;
      case "binary" -> (int) octets;
      case "char" ->
          !compact || octets == characters || charset.matches("ucs2|utf32") ? (int) octets : 0;
      default -> BYTES.getOrDefault(type, 0);
    };
  }

  /** Nine digits take four bytes, and the rest half a byte each: DECIMAL(12,2) takes 5 + 1. */
  private static int digitBytes(int digits) {
    return digits / 9 * 4 + (digits % 9 + 1) / 2;
  }

  private int members() {
    return (int) MEMBER.matcher(declared).results().count();
  }

  /** Returns what a CHAR of varying width is padded to: in UTF-8, a byte for each character. */
  int leastBytes() {
    return !type.equals("char") ? 0 : (int) (charset.startsWith("utf16") ? octets : characters);
  }

  /** Returns the longest value. A BLOB of any size is stored as a long column is. */
  int mostBytes() {
    return type.matches("(var)?(char|binary)") ? (int) Math.max(1, octets) : Character.MAX_VALUE;
  }

  /** Returns SQL for a whole number that sorts as the column does and fits its bytes, if any. */
  Optional<String> asLong() {
    String unit = "1" + "0".repeat(scale);
    String sql =
        switch (type) {
          case "year", "bit", "enum", "set" -> "%1$s + 0";
          // A date with a zero in it has no number.
          case "date" -> "IF(ISNULL(%1$s), NULL, IFNULL(TO_DAYS(%1$s), 0))";
          case "datetime" ->
              "IFNULL(TO_SECONDS(%1$s), 0) * %2$s + MICROSECOND(%1$s) * %2$s DIV 1000000";
          case "timestamp" -> "UNIX_TIMESTAMP(%1$s) * %2$s";
          case "time" -> "(%1$s + 0) * %2$s";
          default -> isInteger() ? "%1$s" : null;
        };
    return Optional.ofNullable(sql)
        .map(form -> "CAST(" + form.formatted(quoted(), unit) + " AS SIGNED)");
  }
}
