package org.leafbench.explain.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.Activity.Counters;
import org.leafbench.engine.internal.live.Activity.Numbering;
import org.leafbench.engine.internal.live.Activity.Vacuuming;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.live.Script;
import org.leafbench.engine.internal.live.Surroundings;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.twin.IndexTraits;
import org.leafbench.engine.postgres.internal.twin.PostgresTwin;
import org.leafbench.engine.postgres.internal.twin.ServerRules;
import org.leafbench.explain.internal.history.Evidence;
import org.leafbench.explain.internal.history.History;
import org.leafbench.explain.internal.history.TriedPast;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.InsertPatterns.Pattern;
import org.leafbench.explain.internal.reading.Question;
import org.leafbench.explain.internal.reading.Reading;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.explain.internal.reading.TrafficKind;
import org.leafbench.explain.internal.traffic.Clues;
import org.leafbench.inspect.internal.Selection;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.ScannedKeys;

/** An index with no database behind it: a test gives its keys, its pages and its activity. */
public final class GivenIndex implements LiveIndex {
  /** The key that stands for null. */
  public static final long NULL = Long.MAX_VALUE;

  /** Its pages are small, so that few keys make many leaves. */
  public static final ByteTwin TWIN =
      new PostgresTwin(new PageFormat(1024, 90), 0, ServerRules.USUAL, IndexTraits.USUAL);

  private static final Optional<Script> SCRIPT = Optional.of(Script.NONE);

  private final long[] keys;
  private final List<OrderSource> sources = new ArrayList<>();
  private final List<IntToLongFunction> positions = new ArrayList<>();
  private Survey measured = leaves(1000, 0.9);
  private Ranges ranges = Ranges.ALL;
  private @Nullable Counters counters;
  private @Nullable Numbering numbering;
  private @Nullable Vacuuming vacuuming;

  /** Takes the keys in the order of their inserts. */
  public GivenIndex(LongStream keys) {
    this.keys = keys.toArray();
    add(new OrderSource(OrderSource.Kind.PHYSICAL, "the given order", true), row -> row);
  }

  public static GivenIndex ascending(int rows) {
    return new GivenIndex(LongStream.range(0, rows));
  }

  /** Returns so many leaves of 1,000 bytes, shared equally among the fills. */
  public static Survey leaves(long count, double... fills) {
    Survey survey = new Survey("given");
    Arrays.stream(fills).forEach(fill -> survey.add(count / fills.length, 1, fill, 1000));
    return survey;
  }

  public static History history(long leaves, double fill) {
    return new History(0, leaves(leaves, fill), (double) leaves);
  }

  public static Question question(@Nullable TrafficKind traffic, Double... growths) {
    return new Question(
        new Selection(List.of(), List.of(), List.of()),
        null,
        List.of(growths),
        null,
        traffic,
        Question.MOST_ROWS,
        null);
  }

  private GivenIndex add(OrderSource source, IntToLongFunction position) {
    sources.add(source);
    positions.add(position);
    return this;
  }

  public GivenIndex withLostOrder() {
    sources.set(0, new OrderSource(OrderSource.Kind.PHYSICAL, "some order", false));
    return this;
  }

  /** Gives each row its number from a sequence that began at 1. */
  public GivenIndex numbered(IntToLongFunction number) {
    OrderSource source = OrderSource.ofColumn(OrderSource.Kind.SEQUENCE, "id");
    numbering = new Numbering(source, 1, number.applyAsLong(keys.length - 1), 1, true);
    return add(source, number);
  }

  public GivenIndex writtenBy(IntToLongFunction transaction) {
    return add(OrderSource.ofColumn(OrderSource.Kind.WRITTEN, "the last write"), transaction);
  }

  /** Gives counts for the table's whole life, in which each update made an entry. */
  public GivenIndex counted(long deletes, long updates) {
    counters =
        new Counters(keys.length + deletes, deletes, updates, updates, keys.length, true, null);
    return this;
  }

  /** Has the table vacuumed automatically, as it has been a thousand times. */
  public GivenIndex vacuumedAt(long deadRows) {
    vacuuming = new Vacuuming(true, deadRows, Duration.ofMinutes(1), 1000, null, 0, 0, 0);
    return this;
  }

  public GivenIndex measured(Survey survey) {
    measured = survey;
    return this;
  }

  public GivenIndex withDead(long entries) {
    measured.holds(keys.length + entries, entries);
    return this;
  }

  /** Says that the keys are only this share of the index's. */
  public GivenIndex sampled(double share) {
    ranges = Ranges.of(share);
    return this;
  }

  public Reading reading() {
    ScannedKeys scanned = new ScannedKeys(design(), rows -> {});
    long live = scan(ranges, scanned);
    return new Reading(
        new Inspector.Index("s", "t", "i", "btree", null),
        this,
        measured,
        ranges,
        sources,
        scanned,
        live,
        activity(),
        cacheAndLog(),
        Surroundings.UNKNOWN);
  }

  public Sample sample() {
    return reading().inOrderOf(sources.get(0));
  }

  public Clues clues() {
    return new Clues(reading());
  }

  /** Returns evidence in which only these pasts may explain more leaves than a rebuild's. */
  public Evidence evidence(History packed, TriedPast... pasts) {
    return new Evidence(
        sample(),
        clues(),
        Optional.empty(),
        packed,
        packed,
        Optional.empty(),
        List.of(pasts),
        new InsertPatterns(Map.of(Pattern.APPENDS, 1.0), 0, 1),
        44);
  }

  @Override
  public KeyDesign design() {
    return KeyDesign.parse("bigint").as(IndexKind.SECONDARY);
  }

  @Override
  public List<String> columns() {
    return List.of("k");
  }

  @Override
  public ByteTwin twin() {
    return TWIN;
  }

  @Override
  public long estimatedRows() {
    return Math.round(keys.length / ranges.share());
  }

  @Override
  public long scan(Ranges unused, ScannedKeys into) {
    for (int row :
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(each -> keys[each]))
            .toList()) {
      if (keys[row] == NULL) {
        into.addNull(0);
      } else {
        into.addNumber(0, keys[row]);
      }
      into.endRow(positions.stream().mapToLong(each -> each.applyAsLong(row)).toArray(), row, 0);
    }
    return estimatedRows();
  }

  @Override
  public List<OrderSource> orders() {
    return sources;
  }

  @Override
  public Activity activity() {
    return new Activity(counters, numbering, vacuuming, null, null);
  }

  @Override
  public CacheAndLog cacheAndLog() {
    return new CacheAndLog(1 << 27, "shared_buffers", Duration.ofMinutes(5), "");
  }

  @Override
  public Identity identity() {
    return new Identity("i", Identity.leading(1), "", null);
  }

  @Override
  public Cures cures() {
    return new Cures() {
      @Override
      public Script rebuild() {
        return Script.NONE;
      }

      @Override
      public Optional<Script> autovacuum(int percent) {
        return SCRIPT;
      }

      @Override
      public Optional<Script> partial(int part) {
        return SCRIPT;
      }

      @Override
      public Optional<Script> reverse(int part) {
        return SCRIPT;
      }

      @Override
      public Optional<Script> lead(int part) {
        return SCRIPT;
      }
    };
  }
}
