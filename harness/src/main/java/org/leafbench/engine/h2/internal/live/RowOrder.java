package org.leafbench.engine.h2.internal.live;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.h2.result.SearchRow;
import org.h2.value.DataType;
import org.h2.value.Value;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.PageFormat;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.OrderSource.Kind;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.internal.Words;

/**
 * Reads what may say when each row was inserted. Each row has a <i>row key</i>, which is its
 * primary key if that is one integer, and otherwise the next number of a counter. It also settles
 * ties.
 */
final class RowOrder {
  /** Ascending keys leave every leaf but the last half full, give or take H2's estimate. */
  private static final int ABOVE_HALF_PERCENT = 60;

  private static final double FEW_LEAVES = 0.05;

  private final StoredMap rows;
  private final List<H2Schema.Column> columns;
  private final boolean assigned;

  /** The row key, and then one for each of the columns at {@link #places} in the table. */
  private final List<OrderSource> sources = new ArrayList<>();

  private final List<Integer> places = new ArrayList<>();

  /** Takes the table's own tree, and its leaves. */
  RowOrder(H2Store store, H2Schema.Index table, Survey leaves, @Nullable String orderBy) {
    rows = store.map(table);
    columns = store.schema().columns(table.table());
    Optional<H2Schema.Column> primaryKey =
        table.key().stream().findFirst().map(column -> columns.get(column.position()));
    assigned = primaryKey.map(H2Schema.Column::counted).orElse(true);
    sources.add(
        new OrderSource(
            assigned ? Kind.SEQUENCE : Kind.PRIMARY_KEY,
            primaryKey
                .map(column -> "the order of the primary key " + column.name())
                .orElse("the order of their row numbers"),
            assigned || grewAtItsEnd(leaves)));
    if (orderBy != null) {
      places.add(find(orderBy, table.table()));
      sources.add(OrderSource.ofColumn(Kind.NAMED, name(places.get(0))));
    } else if (!sources.get(0).trusted()) {
      List<Integer> eligible =
          IntStream.range(0, columns.size())
              .filter(
                  place ->
                      isTime(place) || type(place) == Value.INTEGER || type(place) == Value.BIGINT)
              .filter(place -> place != table.key().get(0).position())
              .boxed()
              .toList();
      places.addAll(OrderSource.worthTrying(eligible, this::name, this::isTime));
      places.forEach(place -> sources.add(OrderSource.ofTried(name(place), isTime(place))));
    }
  }

  private String name(int place) {
    return columns.get(place).name();
  }

  private int type(int place) {
    return columns.get(place).type().getValueType();
  }

  private boolean isTime(int place) {
    return DataType.isDateTimeType(type(place));
  }

  private static boolean grewAtItsEnd(Survey leaves) {
    long fuller =
        Math.max(
            sum(leaves.leavesByEntries().tailMap(PageFormat.MOST_KEYS / 2 + 1)),
            sum(requireNonNull(leaves.histogram()).tailMap(ABOVE_HALF_PERCENT)));
    return fuller <= 1 + FEW_LEAVES * (double) leaves.leaves();
  }

  private static long sum(Map<Integer, Long> leaves) {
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
                            "--order-by: the table %s has no column '%s'. It has %s."
                                .formatted(table.name(), name, Words.some(names, 12))));
    int type = type(names.indexOf(found));
    if (!StandIns.hasPlace(type)) {
      throw new BadInputException(
          "--order-by: %s is of the type %s. In H2, name a number, a date, a time or a time-ordered UUID."
              .formatted(found, Value.getTypeName(type)));
    }
    return names.indexOf(found);
  }

  /**
   * Tells whether equal keys, which lie in the order of their row keys, may have come in another.
   */
  boolean differsFromRowKeys() {
    return !sources.get(0).trusted();
  }

  List<OrderSource> orders() {
    return sources;
  }

  /** H2's counter is not kept in the file, so the last number is the highest that is read. */
  @Nullable Numbering numbering() {
    return sources.get(0).trusted() ? new Numbering(sources.get(0), 1, 0, 1, assigned) : null;
  }

  /**
   * Returns the positions of each of some rows, by its row key. A null comes first, as it does in a
   * column that was added later.
   *
   * @param entries streams an entry for each of those rows
   */
  LongFunction<long[]> positions(Consumer<Consumer<SearchRow>> entries) {
    if (places.isEmpty()) {
      return rowKey -> new long[] {rowKey};
    }
    LongStream.Builder wanted = LongStream.builder();
    entries.accept(entry -> wanted.add(entry.getKey()));
    long[] rowKeys = wanted.build().sorted().toArray();
    long[][] positions = new long[rowKeys.length][];
    rows.scan(
        row -> {
          int at = Arrays.binarySearch(rowKeys, row.getKey());
          if (at >= 0) {
            positions[at] =
                LongStream.concat(
                        LongStream.of(row.getKey()),
                        places.stream().map(row::getValue).mapToLong(RowOrder::position))
                    .toArray();
          }
        });
    return rowKey ->
        Objects.requireNonNullElse(
            positions[Arrays.binarySearch(rowKeys, rowKey)], new long[sources.size()]);
  }

  private static long position(Value value) {
    return value.getValueType() == Value.NULL ? Long.MIN_VALUE : StandIns.place(value).coarse();
  }
}
