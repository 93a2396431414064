package org.leafbench.engine.sqlite.internal.live;

import java.io.IOException;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.leafbench.engine.internal.live.Ranges;
import org.leafbench.engine.sqlite.internal.file.StoredRecord;
import org.leafbench.engine.sqlite.internal.file.TreePage;
import org.leafbench.engine.sqlite.internal.file.TreeWalk;
import org.leafbench.engine.sqlite.internal.twin.LiveTwin;
import org.leafbench.workloads.internal.key.KeyBudget;
import org.leafbench.workloads.internal.key.PackedValues;
import org.leafbench.workloads.internal.key.RowSorter;
import org.leafbench.workloads.internal.key.ScannedKeys;

/**
 * Copies some ranges of a tree's entries out of its pages. They are kept here until the reading has
 * proved sound, since one that a writer overtakes is run again.
 */
final class EntryScan implements TreeWalk.Visitor {
  private final IndexDefinition tree;
  private final List<StandIn> standIns;
  private final StoredRecord entry;
  private final KeyBudget room = new KeyBudget("the index");
  private final List<PackedValues> columns;
  private final PackedValues rests = new PackedValues(room);
  private final PackedValues rows = new PackedValues(room);

  /** The primary key, in an index on a table without rowids. */
  private final List<PackedValues> primary;

  private final Ranges ranges;
  private final long expected;
  private long seen;
  private List<long[]> places = List.of();

  EntryScan(IndexDefinition tree, List<StandIn> standIns, Ranges ranges, long entries) {
    this.tree = tree;
    this.standIns = standIns;
    entry = new StoredRecord(tree.columnsRead());
    columns = standIns.stream().map(each -> new PackedValues(room)).toList();
    primary =
        tree.hasRowid() || tree.isTable()
            ? List.of()
            : tree.locator().stream().map(each -> new PackedValues(room)).toList();
    this.ranges = ranges;
    expected = entries;
  }

  @Override
  public void leaf(TreePage page) throws IOException, SQLException {
    if (ranges.next(seen, expected) >= seen + page.cells()) {
      seen += page.cells();
      return;
    }
    for (int cell = 0; cell < page.cells(); cell++) {
      divider(page, cell);
    }
  }

  @Override
  public void divider(TreePage page, int cell) throws IOException, SQLException {
    if (ranges.next(seen, expected) > seen++) {
      return;
    }
    long otherBytes = page.payloadBytes(cell);
    if (tree.isByRowid()) {
      columns.get(0).addNumber(page.rowid(cell));
      rows.addNumber(page.rowid(cell));
    } else {
      entry.load(page, cell);
      for (int part = 0; part < columns.size(); part++) {
        otherBytes -= standIns.get(part).add(entry, part, columns.get(part));
      }
      rows.addNumber(ColumnSort.rowOf(tree, entry));
    }
    for (int part = 0; part < primary.size(); part++) {
      StandIn.STRING.add(entry, tree.locator().get(part).place(), primary.get(part));
    }
    rests.addNumber(LiveTwin.rest(rests.size(), otherBytes));
  }

  /** Returns each entry's row, as {@link ColumnSort} numbers them. */
  long[] rows() {
    return IntStream.range(0, rows.size()).mapToLong(rows::number).toArray();
  }

  /** Returns each entry's place in the order of the rowids, or of the primary key. */
  long[] placesInTable() {
    if (tree.hasRowid()) {
      return rows();
    }
    if (tree.isTable()) {
      return LongStream.range(0, rows.size()).toArray();
    }
    List<RowSorter.Column> order =
        primary.stream().map(values -> new RowSorter.Column(values, false, false)).toList();
    return Arrays.stream(new RowSorter(order, rows.size(), true).ranks()).asLongStream().toArray();
  }

  /** Takes each entry's position under each source of order. The first settles ties. */
  void place(List<long[]> positions) {
    places = positions;
  }

  void feed(ScannedKeys into) {
    long[] positions = new long[places.size()];
    for (int rank = 0; rank < rows.size(); rank++) {
      for (int part = 0; part < columns.size(); part++) {
        PackedValues values = columns.get(part);
        if (values.isNull(rank)) {
          into.addNull(part);
        } else if (standIns.get(part).type().isNumber()) {
          into.addNumber(part, values.number(rank));
        } else {
          into.addBytes(part, values.bytes(rank));
        }
      }
      into.addNumber(columns.size(), rests.number(rank));
      for (int source = 0; source < positions.length; source++) {
        positions[source] = places.get(source)[rank];
      }
      into.endRow(positions, positions[0], 0);
    }
  }

  /** Counts all the tree's entries, read or not. */
  long entries() {
    return seen;
  }
}
