package org.leafbench.engine.h2.internal.live;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.h2.engine.Constants;
import org.h2.result.SearchRow;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.EntryFormat;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.h2.internal.twin.H2Twin;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/** One tree of a user's H2 file, whose keys are read from the store and not through SQL. */
final class H2LiveIndex implements LiveIndex {
  /** Compaction is mentioned if it would save this share of the file, and a mebibyte. */
  private static final double WORTH_COMPACTING = 0.2;

  private final H2Schema.Index index;
  private final StoredMap map;
  private final Survey leaves;
  private final RowOrder order;
  private final List<String> notes;
  private final H2Twin twin;
  private final StandIns standIns;
  private final KeyDesign design;
  private final List<String> columns;
  private final Cures sql;

  H2LiveIndex(
      H2Store store,
      H2Schema.Index index,
      Survey leaves,
      int splitMemory,
      RowOrder order,
      List<String> notes) {
    this.index = index;
    this.leaves = leaves;
    this.order = order;
    this.notes = Stream.concat(notes.stream(), caveat(store.format()).stream()).toList();
    map = store.map(index);
    standIns = new StandIns(store, index.table());
    EntryFormat.Source source =
        EntryFormat.Source.of(
            store.format(), index.kind() == H2Schema.Kind.ROWS, order.differsFromRowKeys());
    twin = new H2Twin(true, 0, splitMemory, source);
    List<H2Schema.Column> all = store.schema().columns(index.table());
    design = design(all);
    columns =
        index.key().isEmpty()
            ? List.of("_ROWID_")
            : index.key().stream()
                .limit(store.schema().keyColumns(index))
                .map(column -> all.get(column.position()).name())
                .toList();
    sql = new H2Cures(store.schema(), index, store.format());
  }

  private static Optional<String> caveat(FileFormat format) {
    return format == FileFormat.CURRENT
        ? Optional.empty()
        : Optional.of(
            "The file is from %s, and the twin follows %s. They cut a leaf of 48 keys alike, but"
                    .formatted(format.writer(), Constants.VERSION)
                + " count memory differently, so the forecast is only approximate for entries wide"
                + " enough to split a page sooner, and for the cache.");
  }

  /** Uniqueness changes nothing in H2's pages, so the twin is not told of it. */
  private KeyDesign design(List<H2Schema.Column> all) {
    List<KeyPart> parts = new ArrayList<>();
    if (twin.source().isTable()) {
      parts.add(KeyPart.of(ValueType.BIGINT));
      parts.add(KeyPart.of(ValueType.TEXT));
    } else {
      index
          .key()
          .forEach(
              column -> parts.add(StandIns.part(all.get(column.position()), column.descending())));
    }
    if (twin.source().hasRowKeyColumn()) {
      parts.add(KeyPart.of(ValueType.BIGINT));
    }
    return new KeyDesign(parts, IndexKind.SECONDARY);
  }

  @Override
  public KeyDesign design() {
    return design;
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public ByteTwin twin() {
    return twin;
  }

  @Override
  public boolean holdsRows() {
    return index.kind() == H2Schema.Kind.ROWS;
  }

  @Override
  public List<OrderSource> orders() {
    return order.orders();
  }

  /** Each connection may set its own cache and WRITE_DELAY, so these are the defaults. */
  @Override
  public CacheAndLog cacheAndLog() {
    return new CacheAndLog(
        SurroundingsReader.CACHE_BYTES, "H2's default", Duration.ofMillis(500), "");
  }

  @Override
  public Activity activity() {
    return new Activity(null, order.numbering(), null, null, null);
  }

  @Override
  public long estimatedRows() {
    return map.size();
  }

  @Override
  public long scan(Ranges ranges, ScannedKeys into) {
    LongFunction<long[]> positions = order.positions(reader -> scan(ranges, reader));
    scan(
        ranges,
        entry -> {
          add(entry, into);
          into.endRow(positions.apply(entry.getKey()), entry.getKey(), 0);
        });
    return ranges.equals(Ranges.ALL) ? into.size() : map.size();
  }

  private void scan(Ranges ranges, Consumer<SearchRow> reader) {
    double size = (double) map.size();
    for (int range = 0; range < ranges.count(); range++) {
      map.scan(Math.round(size * ranges.from(range)), Math.round(size * ranges.to(range)), reader);
    }
  }

  private void add(SearchRow entry, ScannedKeys into) {
    if (twin.source().isTable()) {
      into.addNumber(0, entry.getKey());
      standIns.addRow(into, 1, entry);
      return;
    }
    int parts = index.key().size();
    for (int part = 0; part < parts; part++) {
      standIns.add(
          into, part, design.part(part).type(), entry.getValue(index.key().get(part).position()));
    }
    if (parts < design.size()) {
      into.addNumber(parts, entry.getKey());
    }
  }

  /** H2 gives a dropped map's number to the next. */
  @Override
  public Identity identity() {
    return new Identity(
        index.map() + index.key() + index.unique(),
        Identity.leading(Math.max(1, index.key().size())),
        "",
        orders().get(0));
  }

  @Override
  public Cures cures() {
    return sql;
  }

  @Override
  public String advice() {
    long file = requireNonNullElse(leaves.fileBytes(), 0L);
    long gain = requireNonNullElse(leaves.fileReclaimableBytes(), 0L);
    String cost =
        "H2 stores a leaf at the size of its contents, so low fill costs little disk space.";
    return gain < Math.max(1 << 20, WORTH_COMPACTING * (double) file)
        ? cost
        : cost
            + " The file has more to give: SHUTDOWN COMPACT, which closes every connection, would"
            + " drop old pages and compress the rest, from "
            + Words.bytes(file)
            + " to about "
            + Words.bytes(file - gain)
            + ".";
  }

  @Override
  public List<String> notes() {
    return notes;
  }
}
