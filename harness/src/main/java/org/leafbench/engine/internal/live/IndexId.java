package org.leafbench.engine.internal.live;

import org.leafbench.engine.Inspector;

/** What an index is known by from one connection to the next. */
public record IndexId(String schema, String table, String name) {
  public static IndexId of(Inspector.Index index) {
    return new IndexId(index.schema(), index.table(), index.name());
  }

  public boolean isOn(String otherSchema, String otherTable) {
    return schema.equals(otherSchema) && table.equals(otherTable);
  }

  /** Names it without its schema, as a sentence would. */
  public String brief() {
    return name + " on " + table;
  }

  @Override
  public String toString() {
    return schema + "." + table + " " + name;
  }
}
