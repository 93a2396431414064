package org.leafbench.reports.internal.rows;

/** How a value is written. Details are lists or maps, which only JSON holds. */
public enum ColumnKind {
  TEXT,
  /** Text that JSON writes as a number when it is one. */
  LABEL,
  COUNT,
  NUMBER,
  RATIO,
  FLAG,
  DETAIL
}
