package org.leafbench.engine.mariadb;

import org.jspecify.annotations.Nullable;

/** One InnoDB B-tree, and the ways in which SQL spells it. */
record IndexName(String schema, String table, @Nullable String partition, String index) {
  /** InnoDB's name for the tree of a table that has no primary key. */
  static final String HIDDEN = "GEN_CLUST_INDEX";

  static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** Returns the table as the buffer pool's TABLE_NAME shows it. */
  String inBufferPool() {
    return qualifiedTable()
        + (partition == null ? "" : " /* Partition " + quote(partition) + " */");
  }

  /** Returns a query that counts the rows by reading every leaf of this index. */
  String scan() {
    return "SELECT COUNT(*) FROM "
        + qualifiedTable()
        + (partition == null ? "" : " PARTITION (" + quote(partition) + ")")
        + (index.equals(HIDDEN) ? " USE INDEX ()" : " FORCE INDEX (" + quote(index) + ")");
  }

  private String qualifiedTable() {
    return quote(schema) + "." + quote(table);
  }
}
