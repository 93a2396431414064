package org.leafbench.reports;

import com.fasterxml.jackson.core.type.TypeReference;
import org.leafbench.reports.internal.rows.ColumnKind;
import org.leafbench.reports.internal.rows.TypedColumn;

/** A named, typed value of a {@link Result}. The name is the one that CSV and JSON use. */
public final class Column<T> extends TypedColumn<T> {
  private final String name;

  private Column(String name, ColumnKind kind, TypeReference<T> type) {
    super(kind, type);
    this.name = name;
  }

  public static Column<String> text(String name) {
    return new Column<>(name, ColumnKind.TEXT, new TypeReference<String>() {});
  }

  static Column<String> label(String name) {
    return new Column<>(name, ColumnKind.LABEL, new TypeReference<String>() {});
  }

  public static Column<Long> count(String name) {
    return new Column<>(name, ColumnKind.COUNT, new TypeReference<Long>() {});
  }

  public static Column<Double> number(String name) {
    return new Column<>(name, ColumnKind.NUMBER, new TypeReference<Double>() {});
  }

  public static Column<Double> ratio(String name) {
    return new Column<>(name, ColumnKind.RATIO, new TypeReference<Double>() {});
  }

  static Column<Boolean> flag(String name) {
    return new Column<>(name, ColumnKind.FLAG, new TypeReference<Boolean>() {});
  }

  static <T> Column<T> detail(String name, TypeReference<T> type) {
    return new Column<>(name, ColumnKind.DETAIL, type);
  }

  public String name() {
    return name;
  }

  @Override
  protected <D> Column<D> holding(TypeReference<D> details) {
    return detail(name, details);
  }

  @Override
  public String toString() {
    return name;
  }
}
