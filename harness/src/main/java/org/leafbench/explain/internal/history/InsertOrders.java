package org.leafbench.explain.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.OrderSource.Kind;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.keys.RandomIds;
import org.leafbench.explain.internal.keys.Strays;
import org.leafbench.explain.internal.reading.InsertOrder;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.thresholds.Thresholds;

/**
 * Finds the order in which the entries came, by replaying the orders that the table offers. One
 * that the user or the engine vouches for is never given up for a column that merely fits better.
 */
final class InsertOrders {
  private final Reading reading;

  /** Whether entries are known to have gone, in which case a replay matches only by chance. */
  private final boolean churned;

  /** The keys in one order, and the twin's tree of them. */
  record Replay(Sample sample, History history) {
    static Replay of(Sample sample) {
      return new Replay(sample, History.of(sample, sample.twin(), 0));
    }

    Kind kind() {
      return sample.order().kind();
    }

    boolean matches() {
      return history.matches(sample);
    }

    boolean isExact() {
      return matches() && history.gap(sample) <= 1 + Thresholds.EXACT * history.leaves();
    }

    Replay confirmed() {
      return new Replay(sample.withOrder(sample.order().confirmed()), history);
    }

    InsertPatterns patterns() {
      return InsertPatterns.of(new Landings(sample.keys()), history.capacity(sample));
    }
  }

  private InsertOrders(Reading reading, boolean churned) {
    this.reading = reading;
    this.churned = churned;
  }

  static Replay find(Reading reading, boolean churned) {
    InsertOrders orders = new InsertOrders(reading, churned);
    List<OrderSource> sources =
        reading.sources().stream().sorted(Comparator.comparing(OrderSource::kind)).toList();
    List<OrderSource> trusted = sources.stream().filter(OrderSource::trusted).toList();
    if (trusted.isEmpty()) {
      return orders.guess(sources);
    }
    Replay first = orders.replay(trusted.get(0));
    if (churned || first.matches() || first.kind() == Kind.NAMED) {
      return first;
    }
    return trusted.stream()
        .skip(1)
        .map(orders::replay)
        .filter(Replay::matches)
        .findFirst()
        .or(() -> orders.reversed(trusted.get(0)))
        .orElse(first);
  }

  /**
   * Replays one source. If that does not give today's leaves, it is tried with its few strays put
   * back, and with its ties settled by chance and not by the primary key.
   */
  private Replay replay(OrderSource source) {
    InsertOrder order = InsertOrder.of(source);
    long[] positions = reading.positions(source);
    int[] rows = reading.keys().rowsByRank(positions, false);
    Replay plain = Replay.of(reading.inOrder(order, rows));
    boolean column = List.of(Kind.NAMED, Kind.TIME, Kind.NUMBER).contains(source.kind());
    Supplier<int[]> byChance = () -> reading.keys().rowsByRank(positions, true);
    if (!churned && plain.matches()) {
      return plain;
    }
    if (column && RandomIds.lead(plain.sample().rows().plain())) {
      return Replay.of(reading.inOrder(order, byChance.get()));
    }
    Optional<Replay> mended =
        Strays.putBack(rows).map(each -> Replay.of(reading.inOrder(order, each)));
    if (churned) {
      return mended
          .filter(each -> each.history().leaves() < plain.history().leaves())
          .orElse(plain);
    }
    return mended
        .filter(Replay::matches)
        .or(
            () ->
                Optional.of(source)
                    .filter(unused -> source.kind() == Kind.NAMED || source.kind() == Kind.TIME)
                    .map(unused -> Replay.of(reading.inOrder(order, byChance.get())))
                    .filter(Replay::matches))
        .orElse(plain);
  }

  /**
   * A column that has nothing to do with time shuffles any keys, and shuffled keys give a fill that
   * many faults give too. So a column counts only if it is a time, or shows a pattern in the keys.
   */
  private Replay guess(List<OrderSource> sources) {
    Replay fallback = replay(sources.get(0));
    if (RandomIds.lead(fallback.sample().rows().plain())) {
      return sources.stream()
          .filter(source -> source.kind() != Kind.PRIMARY_KEY && tellsRowsApart(source))
          .filter(source -> source.kind() == Kind.TIME || !churned)
          .map(this::replay)
          .filter(each -> each.kind() == Kind.TIME || each.isExact())
          .findFirst()
          .orElseGet(() -> Replay.of(shuffled()))
          .confirmed();
    }
    List<Replay> plausible = new ArrayList<>();
    Stream.concat(
            Stream.of(fallback),
            sources.stream().skip(1).filter(this::tellsRowsApart).map(this::replay))
        .filter(
            each ->
                each.kind() != Kind.NUMBER
                    || each.patterns().share(InsertPatterns.Pattern.RANDOM) < Thresholds.MOST_KEYS)
        .forEach(plausible::add);
    return plausible.stream()
        .filter(each -> !churned && each.matches())
        .min(Comparator.comparingDouble(each -> each.history().gap(each.sample())))
        .or(() -> reversed(sources.get(0)))
        .or(() -> plausible.stream().filter(each -> each.kind() == Kind.TIME).findFirst())
        .or(() -> plausible.stream().filter(this::standsAlone).findFirst())
        .map(Replay::confirmed)
        .orElse(fallback);
  }

  /** A column with a few values, such as a state, would leave the order to its ties. */
  private boolean tellsRowsApart(OrderSource source) {
    return source.kind() == Kind.WRITTEN
        || source.kind() == Kind.PRIMARY_KEY
        || Arrays.stream(reading.positions(source)).distinct().limit(Thresholds.MANY_VALUES).count()
            == Thresholds.MANY_VALUES;
  }

  /** Tells whether an order may be believed even where today's leaves do not bear it out. */
  private boolean standsAlone(Replay replay) {
    return replay.kind() == Kind.NUMBER
        ? !replay.patterns().areInKeyOrder()
        : churned && replay.kind() == Kind.WRITTEN;
  }

  private Sample shuffled() {
    return reading.inOrder(
        new InsertOrder(Kind.NUMBER, "a random order, as such ids come", true),
        reading.keys().rowsByRank(new long[reading.size()], true));
  }

  /** The application chooses a primary key's values, and may have counted downwards. */
  private Optional<Replay> reversed(OrderSource source) {
    if (churned || source.kind() != Kind.PRIMARY_KEY) {
      return Optional.empty();
    }
    int[] rows = reading.rowsByRank(source);
    InsertOrder order = new InsertOrder(source.kind(), source.words() + ", reversed", true);
    return Optional.of(
            Replay.of(
                reading.inOrder(
                    order, IntStream.of(rows).map(row -> rows.length - 1 - row).toArray())))
        .filter(Replay::isExact);
  }
}
