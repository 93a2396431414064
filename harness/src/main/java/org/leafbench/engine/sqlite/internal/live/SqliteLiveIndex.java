package org.leafbench.engine.sqlite.internal.live;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.Inspector;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.live.Activity;
import org.leafbench.engine.internal.live.CacheAndLog;
import org.leafbench.engine.internal.live.Cures;
import org.leafbench.engine.internal.live.Identity;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.OrderSource;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.internal.twin.ByteTwin;
import org.leafbench.engine.sqlite.internal.file.PageFile;
import org.leafbench.engine.sqlite.internal.file.ReadOnlyFile;
import org.leafbench.engine.sqlite.internal.file.StoredRecord;
import org.leafbench.engine.sqlite.internal.file.TreeWalk;
import org.leafbench.engine.sqlite.internal.format.PageFormat;
import org.leafbench.engine.sqlite.internal.twin.LiveTwin;
import org.leafbench.workloads.internal.Words;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyPart;
import org.leafbench.workloads.internal.key.ScannedKeys;
import org.leafbench.workloads.internal.key.ValueType;

/**
 * An index or a table in a user's file. Its keys come from its pages, where they lie computed and
 * in order, so no expression, filter or collation has to be run.
 */
final class SqliteLiveIndex implements LiveIndex {
  /** Larger pages are tried once a tree has this much empty overflow for each leaf. */
  private static final double MUCH_OVERFLOW = 0.1;

  private final ReadOnlyFile file;
  private final TimeLimit patience;
  private final long entries;
  private final IndexDefinition tree;
  private final RowOrder order;
  private final List<StandIn> standIns;
  private final LiveTwin twin;
  private final SqliteCures cures;

  SqliteLiveIndex(
      ReadOnlyFile file,
      Inspector.Index index,
      @Nullable String orderBy,
      Survey measured,
      TimeLimit patience)
      throws SQLException {
    this.file = file;
    this.patience = patience;
    entries = Objects.requireNonNull(measured.entries());
    tree = IndexDefinition.read(file, index);
    standIns = tree.isByRowid() ? List.of(StandIn.INTEGER) : file.read(this::chooseStandIns);
    RowOrder.Rowids rowids = tree.hasRowid() ? file.read(this::readRowids) : null;
    order =
        file.read((connection, pages) -> new RowOrder(connection, tree, orderBy, rowids, entries));
    PageFile header = file.read((connection, pages) -> pages);
    twin = new LiveTwin(header.layout(), tree.isByRowid());
    double empty = (double) measured.overflowPages() * (1 - measured.overflowFill());
    boolean spills = empty > MUCH_OVERFLOW * (double) measured.leaves();
    cures =
        file.read(
            (connection, pages) ->
                SqliteCures.read(connection, tree, header.isInWalMode(), spills));
  }

  private TreeWalk walk(Connection connection, PageFile pages) throws IOException, SQLException {
    TreeWalk walk =
        new TreeWalk(pages, file.root(connection, pages, tree.index().name()), patience.limit());
    if (walk.isByRowid() != tree.isByRowid()) {
      throw new SQLException(
          "Its pages are not of the kind that the schema says. Run PRAGMA integrity_check.");
    }
    return walk;
  }

  /** Looks at the first and the last entry of each leaf. */
  private List<StandIn> chooseStandIns(Connection connection, PageFile pages)
      throws IOException, SQLException {
    int parts = Math.min(tree.key().size(), KeyDesign.MAX_PARTS - 1);
    StoredRecord entry = new StoredRecord(parts);
    Map<Integer, StandIn> found = new HashMap<>();
    walk(connection, pages)
        .run(
            page -> {
              for (int cell = 0; cell < page.cells(); cell += Math.max(1, page.cells() - 1)) {
                entry.load(page, cell);
                IntStream.range(0, parts)
                    .filter(part -> !entry.isNull(part))
                    .forEach(part -> found.merge(part, StandIn.of(entry, part), StandIn::and));
              }
            });
    return IntStream.range(0, parts)
        .mapToObj(part -> found.getOrDefault(part, StandIn.STRING))
        .toList();
  }

  private RowOrder.Rowids readRowids(Connection connection, PageFile pages)
      throws SQLException, IOException {
    long root = file.root(connection, pages, tree.index().table());
    TreeWalk table = new TreeWalk(pages, root, patience.limit());
    return new RowOrder.Rowids(table.outermostRowid(false), table.outermostRowid(true));
  }

  @Override
  public KeyDesign design() {
    List<KeyPart> parts = new ArrayList<>();
    for (int part = 0; part < standIns.size(); part++) {
      parts.add(
          new KeyPart(standIns.get(part).type(), 0, tree.key().get(part).descending(), false));
    }
    parts.add(KeyPart.of(ValueType.BIGINT));
    return new KeyDesign(parts, IndexKind.SECONDARY);
  }

  @Override
  public List<String> columns() {
    return tree.key().stream().limit(standIns.size()).map(IndexDefinition.Column::name).toList();
  }

  @Override
  public ByteTwin twin() {
    return twin;
  }

  @Override
  public boolean isPartial() {
    return tree.isPartial();
  }

  @Override
  public boolean holdsRows() {
    return tree.isTable();
  }

  @Override
  public List<OrderSource> orders() {
    return order.orders();
  }

  /** Each connection sets its own cache, so the file cannot tell. */
  @Override
  public CacheAndLog cacheAndLog() {
    return new CacheAndLog(SurroundingsReader.CACHE_BYTES, "SQLite's default", null, "WAL mode");
  }

  @Override
  public Activity activity() {
    return new Activity(null, order.numbering(), null, null, null);
  }

  @Override
  public long estimatedRows() {
    return entries;
  }

  @Override
  public long scan(Ranges ranges, ScannedKeys into) throws SQLException {
    EntryScan read =
        file.read(
            (connection, pages) -> {
              EntryScan scan = new EntryScan(tree, standIns, ranges, entries);
              walk(connection, pages).run(scan);
              scan.place(order.positions(connection, scan, patience));
              return scan;
            });
    read.feed(into);
    return read.entries();
  }

  /** SQLite gives a tree no lasting number, so it is known by its definition. */
  @Override
  public Identity identity() {
    return new Identity(
        List.of(tree.key(), tree.locator(), tree.statement()).toString(),
        Identity.leading(standIns.size()),
        standIns.toString(),
        tree.hasRowid() ? orders().get(0) : null);
  }

  @Override
  public Cures cures() {
    return cures;
  }

  @Override
  public List<String> notes() {
    PageFormat layout = twin.layout();
    return cures.spills() && tree.isTable() && !tree.hasRowid()
        ? List.of(
            "a table with rowids keeps rows of up to %s bytes in its leaves, and this one %s."
                .formatted(
                    Words.whole(layout.mostLocalBytes(true)),
                    Words.whole(layout.mostLocalBytes(false))))
        : List.of();
  }
}
