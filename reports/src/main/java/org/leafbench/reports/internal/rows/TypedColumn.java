package org.leafbench.reports.internal.rows;

import com.fasterxml.jackson.core.type.TypeReference;
import org.leafbench.reports.Column;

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

  /** Returns a column of details. {@link Column} keeps its own factory out of the public API. */
  static <D> Column<D> ofDetails(String name, TypeReference<D> type) {
    TypedColumn<?> named = Column.text(name);
    return named.holding(type);
  }

  /** Returns a new column of the same name, which holds details of this type. */
  protected abstract <D> Column<D> holding(TypeReference<D> details);
}
