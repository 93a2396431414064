package org.leafbench.engine.postgres.internal.live;

import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.leafbench.engine.postgres.internal.connect.Transaction;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * One column of an existing index, and how its values reach the twin. The commonest types are read
 * as they are. Of any other, the server gives the value's rank and its stored size, so no type or
 * collation has to be known here.
 *
 * @param number counts from 1
 * @param sql its quoted name, or its expression
 * @param tableColumn its number in the table, or 0 for an expression
 * @param collation a {@code COLLATE} clause, or nothing
 * @param statisticsTarget that of an expression, or -1 for the default
 * @param less the operator by which it ascends
 * @param greater the opposite one
 */
record IndexColumn(
    int number,
    String sql,
    int tableColumn,
    Form form,
    KeyPart part,
    boolean nullsFirst,
    String collation,
    int statisticsTarget,
    String less,
    String greater) {
  /** What is read of each value. */
  enum Form {
    VALUE,
    RANK,
    /** The column is only in {@code INCLUDE}. */
    SIZE
  }

  private static final int DESCENDING = 1;
  private static final int NULLS_FIRST = 2;

  /** A domain has the send function of its base type. */
  private static final Map<String, ValueType> BY_SEND_FUNCTION =
      Map.of(
          "int4send",
          ValueType.INT,
          "date_send",
          ValueType.INT,
          "int8send",
          ValueType.BIGINT,
          "timestamp_send",
          ValueType.TIMESTAMPTZ,
          "timestamptz_send",
          ValueType.TIMESTAMPTZ,
          "uuid_send",
          ValueType.UUID,
          "textsend",
          ValueType.TEXT,
          "varcharsend",
          ValueType.TEXT,
          "byteasend",
          ValueType.TEXT,
          "cstring_send",
          ValueType.TEXT);

  /** Objects that come with the server have numbers under 16,384. */
  private static final String QUERY =
      """
      SELECT a.attnum, pg_get_indexdef(x.indexrelid, a.attnum, false) AS sql,
        x.indkey[a.attnum - 1] AS table_column, a.attnum > x.indnkeyatts AS carried,
        y.typlen, y.typsend::text, t.attnotnull, x.indoption[a.attnum - 1] AS options,
        c.oid < 16384 AND coalesce(l.collisdeterministic, true) AS plain,
        coalesce(' COLLATE ' || l.collnamespace::regnamespace || '.' || quote_ident(l.collname), '')
          AS collation,
        coalesce(a.attstattarget, -1) AS statistics_target,
        ARRAY(SELECT format('OPERATOR(%s.%s)', o.oprnamespace::regnamespace, o.oprname)
              FROM pg_amop p JOIN pg_operator o ON o.oid = p.amopopr
              WHERE p.amopfamily = c.opcfamily AND p.amopstrategy IN (1, 5)
                AND p.amoplefttype = c.opcintype AND p.amoprighttype = c.opcintype
              ORDER BY p.amopstrategy) AS operators
      FROM pg_index x JOIN pg_attribute a ON a.attrelid = x.indexrelid
      JOIN pg_type y ON y.oid = a.atttypid
      LEFT JOIN pg_attribute t ON t.attrelid = x.indrelid AND t.attnum = x.indkey[a.attnum - 1]
      LEFT JOIN pg_opclass c ON c.oid = x.indclass[a.attnum - 1]
      LEFT JOIN pg_collation l ON l.oid = x.indcollation[a.attnum - 1]
      WHERE x.indexrelid = ?::oid ORDER BY a.attnum
      """;

  static List<IndexColumn> all(Transaction transaction, Relation index) throws SQLException {
    return transaction.list(QUERY, IndexColumn::of, index.id());
  }

  private static IndexColumn of(ResultSet row) throws SQLException {
    ValueType known =
        row.getBoolean("plain") ? BY_SEND_FUNCTION.get(row.getString("typsend")) : null;
    int bytes = row.getInt("typlen");
    ValueType type = known == null ? standIn(bytes) : known;
    int options = row.getInt("options");
    List<String> operators = List.of((String[]) row.getArray("operators").getArray());
    return new IndexColumn(
        row.getInt("attnum"),
        row.getString("sql"),
        row.getInt("table_column"),
        row.getBoolean("carried") ? Form.SIZE : known == null ? Form.RANK : Form.VALUE,
        new KeyPart(
            type,
            type == ValueType.CHAR ? bytes : 0,
            (options & DESCENDING) != 0,
            row.getBoolean("attnotnull")),
        (options & NULLS_FIRST) != 0,
        row.getString("collation"),
        row.getInt("statistics_target"),
        operators.isEmpty() ? "" : operators.get(0),
        operators.isEmpty() ? "" : operators.get(1));
  }

  /** None of these draws advice that suits only the real type, as a bigint or a UUID would. */
  private static ValueType standIn(int bytes) {
    return switch (bytes) {
      case Integer.BYTES -> ValueType.INT;
      case Long.BYTES -> ValueType.TIMESTAMPTZ;
      default -> bytes > 0 ? ValueType.CHAR : ValueType.TEXT;
    };
  }

  boolean isKey() {
    return form != Form.SIZE;
  }

  /** Returns its name in the queries that read it. */
  String alias() {
    return "k" + number;
  }

  String source() {
    return "(" + sql + ")" + collation + " AS " + alias();
  }

  String ordering() {
    return alias()
        + " USING "
        + (part.descending() ? greater : less)
        + (nullsFirst ? " NULLS FIRST" : " NULLS LAST");
  }

  /** Returns SQL that says whether a row comes before another, or what to ask if they are equal. */
  String precedes(String other, String ifEqual) {
    String nulls =
        part.notNull()
            ? ""
            : " WHEN (%1$s IS NOT DISTINCT FROM NULL) <> (%2$s IS NOT DISTINCT FROM NULL) THEN %3$s IS NOT DISTINCT FROM NULL"
                .formatted(alias(), other, nullsFirst ? alias() : other);
    return "CASE WHEN %1$s %2$s %3$s THEN %4$s WHEN %1$s %5$s %3$s THEN NOT %4$s%6$s ELSE %7$s END"
        .formatted(alias(), less, other, !part.descending(), greater, nulls, ifEqual);
  }

  /** Returns its direction as the server writes it. Turned round, its nulls change ends too. */
  String direction(boolean turned) {
    boolean descending = part.descending() != turned;
    return (descending ? " DESC" : "")
        + (nullsFirst == part.descending() ? "" : descending ? " NULLS LAST" : " NULLS FIRST");
  }

  /** Returns the same as {@code pg_index.indoption} has it. */
  int options(boolean turned) {
    return (part.descending() != turned ? DESCENDING : 0)
        | (nullsFirst != turned ? NULLS_FIRST : 0);
  }

  boolean isExpression() {
    return tableColumn == 0;
  }

  /** Returns the one value that {@link #read} takes: a size is 32 bits, and a rank goes above. */
  String selection() {
    String size = "pg_column_size(" + alias() + ")::bigint";
    return switch (form) {
      case VALUE -> alias();
      case RANK ->
          "(dense_rank() OVER (ORDER BY " + alias() + " USING " + less + ") << 32) + " + size;
      case SIZE -> size;
    };
  }

  /** Takes a value that is not null from a binary {@code COPY}, and returns its stored bytes. */
  int read(ByteBuffer row, int length, ScannedKeys into) {
    if (form != Form.VALUE) {
      long both = row.getLong();
      addStandIn((int) (both >>> Integer.SIZE), (int) both, into);
      return (int) both;
    }
    if (part.type().isNumber()) {
      into.addNumber(number - 1, length == Integer.BYTES ? row.getInt() : row.getLong());
      return length;
    }
    byte[] value = new byte[length];
    row.get(value);
    into.addBytes(number - 1, value);
    return part.type() == ValueType.TEXT ? length + 1 : length;
  }

  boolean isSentAsItIs() {
    return form == Form.VALUE;
  }

  private void addStandIn(int rank, int size, ScannedKeys into) {
    if (part.type().isNumber()) {
      into.addNumber(number - 1, rank);
      return;
    }
    // A stored value of under 128 bytes has a length of one byte. A computed one always has four.
    int header = isExpression() || size > Byte.MAX_VALUE ? Integer.BYTES : 1;
    int width = part.type() == ValueType.CHAR ? part.length() : Math.max(0, size - header);
    if (form == Form.SIZE) {
      into.addWidth(number - 1, width);
    } else {
      into.addBytes(number - 1, spelled(rank - 1, width));
    }
  }

  /** Returns bytes that sort as the rank does, and that do not compress. */
  private byte[] spelled(int rank, int width) {
    int digits = part.type() == ValueType.CHAR ? Math.min(width, Integer.BYTES) : 3;
    byte[] bytes = new byte[Math.max(width, digits)];
    new SplittableRandom(rank).nextBytes(bytes);
    for (int at = 0; at < digits; at++) {
      bytes[at] = (byte) (rank >>> (Byte.SIZE * (digits - 1 - at)));
    }
    return bytes;
  }
}
