package org.leafbench.reports.internal.rows;

import com.fasterxml.jackson.core.type.TypeReference;

/** What the readers and writers of files need to know of a column, beside its name. */
public abstract class TypedColumn<T> {
  private final ColumnKind kind;
  private final TypeReference<T> type;

  protected TypedColumn(ColumnKind kind, TypeReference<T> type) {
    this.kind = kind;
    this.type = type;
  }

  public ColumnKind kind() {
    return kind;
  }

  public TypeReference<T> type() {
    return type;
  }
}
