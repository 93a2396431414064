package org.leafbench.engine.mariadb.internal.format;

/**
 * What the entries of an existing index hold beyond the columns of its design.
 *
 * <p>The design of a secondary index ends with the primary key's columns. That of a clustered index
 * ends with {@link #ROW_PARTS} numbers that are not stored: the bytes that the rest of the row
 * takes in its leaf, and the pages of its long values.
 *
 * @param rowIdBytes the size of the row id in a secondary entry, if the table has no primary key
 * @param fields the columns in the rest of a clustered row
 * @param nullable those of them that have a null bit
 */
public record ExtraColumns(int rowIdBytes, int fields, int nullable) {
  public static final int ROW_PARTS = 2;
  public static final int ROW_ID_BYTES = 6;
}
