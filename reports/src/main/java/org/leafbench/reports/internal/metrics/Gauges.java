package org.leafbench.reports.internal.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.Column;
import org.leafbench.reports.Columns;
import org.leafbench.reports.Result;
import org.leafbench.reports.internal.rows.CellVariant;

/** Gauges that are set to a value. A registry holds a gauge's object weakly, so this holds it. */
public final class Gauges {
  private static final int FILL_BUCKETS = 10;

  private record Key(String name, Tags tags) {}

  private record Held(Meter meter, AtomicReference<Double> value) {}

  private final MeterRegistry registry;
  private final boolean reused;
  private final Map<Key, Held> held = new ConcurrentHashMap<>();

  private final Set<Key> fresh = ConcurrentHashMap.newKeySet();

  public Gauges(MeterRegistry registry) {
    this.registry = registry;
    this.reused =
        registry.getMeters().stream()
            .anyMatch(
                meter ->
                    meter instanceof Gauge && meter.getId().getName().startsWith("leafbench."));
  }

  /** Sets a gauge. A null value makes no series. */
  public void set(String name, String help, Tags tags, @Nullable Number value) {
    if (value != null) {
      fresh.add(new Key(name, tags));
      held.computeIfAbsent(new Key(name, tags), key -> register(key, help, value.doubleValue()))
          .value()
          .set(value.doubleValue());
    }
  }

  /**
   * Sets a gauge for each tenth of fill to the number of leaves in it; a tenth includes its top.
   */
  public void setByFill(
      String name, String help, Tags tags, Map<Integer, ? extends Number> histogram, long full) {
    double[] leaves = tenths(histogram, full);
    for (int i = 0; i < FILL_BUCKETS; i++) {
      set(
          name,
          help,
          tags.and("fill", String.format(Locale.ROOT, "%.1f-%.1f", i / 10.0, (i + 1) / 10.0)),
          leaves[i]);
    }
  }

  /** Removes every gauge that has not been set since the last call. */
  public void dropUnset() {
    held.forEach(
        (key, gauge) -> {
          if (!fresh.remove(key)) {
            registry.remove(gauge.meter());
            held.remove(key);
          }
        });
  }

  public static double[] tenths(Map<Integer, ? extends Number> histogram, long full) {
    double[] leaves = new double[FILL_BUCKETS];
    histogram.forEach(
        (size, count) -> {
          long tenth = Math.max(0, size * (long) FILL_BUCKETS - 1) / full;
          leaves[(int) Math.min(FILL_BUCKETS - 1, tenth)] += count.doubleValue();
        });
    return leaves;
  }

  /** A missing value is an empty tag, which Prometheus takes for no tag. */
  public static Tags tags(List<Column<?>> columns, Result row) {
    Tags tags = Tags.empty();
    for (Column<?> column : columns) {
      tags = tags.and(column.name(), Objects.toString(row.find(column), ""));
    }
    return tags;
  }

  private Held register(Key key, String help, double first) {
    AtomicReference<Double> value = new AtomicReference<>(first);
    Gauge.Builder<?> gauge =
        Gauge.builder(key.name(), value::get).description(help).tags(key.tags());
    // A registry hands back the gauge of an earlier run if it has one, which shows the old value.
    if (reused) {
      // A search also finds gauges with more tags, which are other cells'. The registry may add its
      // own tags to all, so the names of a design's and a variant's tags are what tells them apart.
      registry.find(key.name()).tags(key.tags()).gauges().stream()
          .filter(old -> optional(old.getId().getTags()).equals(optional(key.tags())))
          .forEach(registry::remove);
    }
    return new Held(gauge.register(registry), value);
  }

  private static List<String> optional(Iterable<Tag> tags) {
    Set<String> names = Tags.of(tags).stream().map(Tag::getKey).collect(Collectors.toSet());
    return Stream.concat(Stream.of(Columns.INDEX_KIND), CellVariant.COLUMNS.stream())
        .map(Column::name)
        .filter(names::contains)
        .toList();
  }
}
