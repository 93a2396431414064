package org.leafbench.workloads.internal.key;

import java.util.function.UnaryOperator;

/**
 * Something that the owner of an index could do to its keys.
 *
 * @param name what results show, such as {@code direction}
 * @param words the same as advice, such as "make column 2 descending"
 * @param cost what the index's queries or the application would notice, as a sentence; empty if
 *     nothing
 */
public record KeyChange(String name, String words, String cost, UnaryOperator<KeyRows> action) {
  public static final KeyChange NONE = new KeyChange("none", "leave it as it is", "", rows -> rows);

  public KeyRows apply(KeyRows rows) {
    return action.apply(rows);
  }

  public boolean isNone() {
    return name.equals(NONE.name);
  }

  /** Returns the name without its column or its value, such as {@code direction}. */
  public String kind() {
    return name.replaceFirst(":.*", "");
  }

  /** Returns the column that a change of design is about, counting from 0. */
  public int part() {
    return name.contains(":") ? Integer.parseInt(name.substring(name.indexOf(':') + 1)) - 1 : 0;
  }
}
