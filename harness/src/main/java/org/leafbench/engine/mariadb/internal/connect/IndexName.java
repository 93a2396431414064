package org.leafbench.engine.mariadb.internal.connect;

import org.jspecify.annotations.Nullable;

/** One InnoDB B-tree, and the ways in which SQL spells it. */
public record IndexName(String schema, String table, @Nullable String partition, String index) {
  /** InnoDB's name for the tree of a table that has no primary key. */
  public static final String HIDDEN = "GEN_CLUST_INDEX";

  public static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** Returns the table as the buffer pool's TABLE_NAME shows it. */
  public String inBufferPool() {
    return qualifiedTable()
        + (partition == null ? "" : " /* Partition " + quote(partition) + " */");
  }

  /** Returns the name of the table's or the partition's own file, unescaped. */
  public String file() {
    return schema + "/" + table + (partition == null ? "" : "#P#" + partition) + ".ibd";
  }

  /** Returns the table or the partition, as it follows FROM. */
  public String rows() {
    return qualifiedTable() + (partition == null ? "" : " PARTITION (" + quote(partition) + ")");
  }

  /** Returns the hint that makes a query read this index. */
  public String hint() {
    return index.equals(HIDDEN) ? " USE INDEX ()" : " FORCE INDEX (" + quote(index) + ")";
  }

  /**
   * Returns a query that counts rows. For COUNT(*), MySQL reads the clustered index in spite of a
   * hint.
   */
  public static String count(String from) {
    return "SELECT SUM(1) FROM " + from;
  }

  public String qualifiedTable() {
    return quote(schema) + "." + quote(table);
  }
}
