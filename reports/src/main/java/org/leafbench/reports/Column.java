package org.leafbench.reports;

import com.fasterxml.jackson.core.type.TypeReference;

/** A named, typed value of a {@link Result}. The name is the one that CSV and JSON use. */
public final class Column<T> {
  /** How a value is written. Details are lists or maps, which only JSON holds. */
  enum Kind {
    TEXT,
    /** Text that JSON writes as a number when it is one. */
    LABEL,
    COUNT,
    NUMBER,
    RATIO,
    FLAG,
    DETAIL
  }

  private final String name;
  private final Kind kind;
  private final TypeReference<T> type;

  private Column(String name, Kind kind, TypeReference<T> type) {
    this.name = name;
    this.kind = kind;
    this.type = type;
  }

  static Column<String> text(String name) {
    return new Column<>(name, Kind.TEXT, new TypeReference<String>() {});
  }

  static Column<String> label(String name) {
    return new Column<>(name, Kind.LABEL, new TypeReference<String>() {});
  }

  static Column<Long> count(String name) {
    return new Column<>(name, Kind.COUNT, new TypeReference<Long>() {});
  }

  static Column<Double> number(String name) {
    return new Column<>(name, Kind.NUMBER, new TypeReference<Double>() {});
  }

  static Column<Double> ratio(String name) {
    return new Column<>(name, Kind.RATIO, new TypeReference<Double>() {});
  }

  static Column<Boolean> flag(String name) {
    return new Column<>(name, Kind.FLAG, new TypeReference<Boolean>() {});
  }

  static <T> Column<T> detail(String name, TypeReference<T> type) {
    return new Column<>(name, Kind.DETAIL, type);
  }

  public String name() {
    return name;
  }

  Kind kind() {
    return kind;
  }

  TypeReference<T> type() {
    return type;
  }

  @Override
  public String toString() {
    return name;
  }
}
