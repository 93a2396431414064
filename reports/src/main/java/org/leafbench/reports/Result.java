package org.leafbench.reports;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One row of output. Immutable. A column that does not apply has no value. */
public final class Result {
  /** The row with no values, from which others are built. */
  public static final Result EMPTY = new Result(Map.of());

  private final Map<Column<?>, Object> values;

  Result(Map<Column<?>, Object> values) {
    this.values = values;
  }

  /** Returns a copy with one value set, or taken out if it is null. */
  public <T> Result with(Column<T> column, @Nullable T value) {
    Map<Column<?>, Object> copy = new LinkedHashMap<>(values);
    if (value == null) {
      copy.remove(column);
    } else {
      copy.put(column, value);
    }
    return new Result(copy);
  }

  /** Returns the value, or null if the column does not apply. */
  @SuppressWarnings("unchecked") // with() only stores a T under a Column<T>.
  public <T> @Nullable T find(Column<T> column) {
    return (T) values.get(column);
  }

  /** Returns a value that must be there. */
  public <T> T get(Column<T> column) {
    return requireNonNull(find(column), column.name());
  }

  public boolean has(Column<?> column) {
    return values.containsKey(column);
  }

  Result only(Collection<Column<?>> columns) {
    Map<Column<?>, Object> copy = new LinkedHashMap<>(values);
    copy.keySet().retainAll(columns);
    return new Result(copy);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Result result && values.equals(result.values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
