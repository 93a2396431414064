package org.leafbench.engine.h2.internal.live;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.h2.result.SearchRow;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;

/**
 * The order in which a table's rows were inserted. Each row has a <i>row key</i>, which is its
 * primary key if that is one integer, and otherwise the next number of a counter.
 */
final class RowOrder {
  /** Ascending keys leave every leaf but the last half full, give or take H2's estimate. */
  private static final int ABOVE_HALF_PERCENT = 60;

  private static final double FEW_LEAVES = 0.05;

  private final StoredMap rows;
  private final List<H2Schema.Column> columns;
  private final Optional<H2Schema.Column> primaryKey;
  private final boolean rowKeysAscend;

  /** The place in the table of the column that the user named, or -1. */
  private final int named;

  /** Takes the table's own tree, and its leaves. */
  RowOrder(H2Store store, H2Schema.Index table, Survey leaves, @Nullable String orderBy) {
    rows = store.map(table);
    columns = store.schema().columns(table.table());
    primaryKey = table.key().stream().findFirst().map(column -> columns.get(column.position()));
    rowKeysAscend = primaryKey.map(H2Schema.Column::counted).orElse(true) || grewAtItsEnd(leaves);
    named = orderBy == null ? -1 : find(orderBy, table.table());
  }

  private static boolean grewAtItsEnd(Survey leaves) {
    long fuller =
        Math.max(
            sum(leaves.leavesByEntries().tailMap(PageFormat.MOST_KEYS / 2 + 1)),
            sum(requireNonNull(leaves.histogram()).tailMap(ABOVE_HALF_PERCENT)));
    return fuller <= 1 + FEW_LEAVES * (double) leaves.leaves();
  }

  static long sum(Map<Integer, Long> leaves) {
    return leaves.values().stream().mapToLong(Long::longValue).sum();
  }

  /** H2 puts a name without quotes into upper case, so any case will do if none fits exactly. */
  private int find(String name, H2Schema.Name table) {
    List<String> names = columns.stream().map(H2Schema.Column::name).toList();
    String found =
        names.contains(name)
            ? name
            : names.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "--order-by: the table "
                                + table.name()
                                + " has no column '"
                                + name
                                + "'. It has "
                                + Words.some(names, 12)
                                + "."));
    int type = columns.get(names.indexOf(found)).type().getValueType();
    if (!StandIns.hasPlace(type)) {
      throw new BadInputException(
          "--order-by: "
              + found
              + " is of the type "
              + Value.getTypeName(type)
              + ". In H2, name a number, a date, a time or a time-ordered UUID.");
    }
    return names.indexOf(found);
  }

  /**
   * Tells whether equal keys, which lie in the order of their row keys, may have come in another.
   */
  boolean differsFromRowKeys() {
    return named >= 0 && !rowKeysAscend;
  }

  LiveIndex.InsertOrder describe() {
    String words =
        named >= 0
            ? "the order of " + columns.get(named).name()
            : primaryKey
                .map(column -> "the order of the primary key " + column.name())
                .orElse("the order of their row numbers");
    return new LiveIndex.InsertOrder(
        words, named >= 0 || rowKeysAscend ? LiveIndex.Trust.LIKELY : LiveIndex.Trust.LOST);
  }

  /**
   * Returns the position in insert order of each of some rows, by its row key. A null comes first,
   * as it does in a column that was added later.
   *
   * @param entries streams an entry for each of those rows
   */
  LongUnaryOperator positions(Consumer<Consumer<SearchRow>> entries) {
    if (named < 0) {
      return LongUnaryOperator.identity();
    }
    LongStream.Builder wanted = LongStream.builder();
    entries.accept(entry -> wanted.add(entry.getKey()));
    long[] rowKeys = wanted.build().sorted().toArray();
    long[] positions = new long[rowKeys.length];
    rows.scan(
        row -> {
          int at = Arrays.binarySearch(rowKeys, row.getKey());
          if (at >= 0) {
            Value value = row.getValue(named);
            positions[at] =
                value.getValueType() == Value.NULL
                    ? Long.MIN_VALUE
                    : StandIns.place(value).coarse();
          }
        });
    return rowKey -> positions[Arrays.binarySearch(rowKeys, rowKey)];
  }

  /** Decides between rows at one position: by the row key if that tells, and else by chance. */
  long tie(long rowKey) {
    return rowKeysAscend ? rowKey : new SplittableRandom(rowKey).nextLong();
  }
}
