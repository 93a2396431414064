package org.leafbench.engine.internal.live;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Something that may say when each entry came. An engine reads all that it has, and {@code explain}
 * chooses among them.
 *
 * @param words such as "the rows' physical order"
 * @param trusted whether it is known to follow the inserts, and need not prove itself
 */
public record OrderSource(Kind kind, String words, boolean trusted) {
  /** The kinds of source, the most likely first. */
  public enum Kind {
    /** The column of {@code --order-by}. */
    NAMED,
    /** A number that the engine gives each new row. */
    SEQUENCE,
    PHYSICAL,
    PRIMARY_KEY,
    /** The transaction that last wrote the row. */
    WRITTEN,
    /** A column that holds a time. */
    TIME,
    /** Any other column of integers. */
    NUMBER
  }

  /** Columns are only tried in a table of so many rows, since they make its reading much dearer. */
  public static final long MOST_ROWS_TO_TRY = 1_000_000;

  /** Each takes a sort and a replay. */
  private static final int MOST_COLUMNS = 6;

  private static final Pattern TIME =
      Pattern.compile("(?i)(.*_)?(at|on|ts|when)|.*(time|date|stamp|creat|insert|arriv|added).*");
  private static final Pattern BIRTH =
      Pattern.compile("(?i).*(creat|insert|arriv|added|made|start|entry|received|placed).*");

  public static OrderSource ofColumn(Kind kind, String name) {
    return new OrderSource(
        kind, "the order of " + name, kind == Kind.NAMED || kind == Kind.SEQUENCE);
  }

  /**
   * Stands for a column of times or integers that is only tried. Times are often kept as numbers.
   */
  public static OrderSource ofTried(String name, boolean isTime) {
    return ofColumn(isTime || TIME.matcher(name).matches() ? Kind.TIME : Kind.NUMBER, name);
  }

  /** Picks the few of a table's times and integers that are most likely to follow its inserts. */
  public static <C> List<C> worthTrying(
      List<C> columns, Function<C, String> name, Predicate<C> isTime) {
    return columns.stream()
        .sorted(
            Comparator.comparing(
                    (C column) -> ofTried(name.apply(column), isTime.test(column)).kind())
                .thenComparing(column -> !BIRTH.matcher(name.apply(column)).matches()))
        .limit(MOST_COLUMNS)
        .toList();
  }
}
