package org.leafbench.engine.postgres.internal.twin;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.leafbench.engine.Survey;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.engine.postgres.internal.format.PageFormat;
import org.leafbench.engine.postgres.internal.twin.IndexTraits.Deduplication;
import org.leafbench.simulator.internal.Removals;
import org.leafbench.simulator.internal.cost.Cost;
import org.leafbench.simulator.internal.cost.Metering;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * A PostgreSQL index in memory ({@code nbtinsert.c}). A leaf goes by its <i>fence</i>, the least
 * place that it may hold. Entries are bits in one set, so a split moves nothing.
 */
final class PostgresTwinTree implements TwinTree {
  private final PageFormat format;
  private final boolean deduplicatesOnceBuilt;
  private final boolean isUnique;
  private final boolean deletesBottomUp;
  private final Operations operations;
  private final Entries entries;
  private final RankSet stored;
  private final RankSet fences;
  private final PageLoads loads = new PageLoads();
  private final PostingLists lists;
  private final FullPage page;
  private final CutChoice choice;
  private final InnerPages inner;
  private final DeadEntries dead;
  private final FilePages file = new FilePages();
  private final boolean isMetered;
  private final Buffers buffers;
  private final IndexLog log;
  private boolean deduplicates;
  private long held;
  private long unlinked;
  private boolean hasRoot;

  PostgresTwinTree(PostgresTwin twin, TypedKeys keys, Metering metering) {
    ServerRules rules = twin.rules();
    format = twin.format();
    entries = new Entries(twin, keys);
    Deduplication state = twin.traits().deduplication();
    deduplicatesOnceBuilt =
        entries.hasDuplicates()
            && (state == Deduplication.ON || state == Deduplication.AFTER_REBUILD)
            && rules.deduplicates(keys.design());
    deduplicates = deduplicatesOnceBuilt && state == Deduplication.ON;
    isUnique = keys.design().kind() != IndexKind.SECONDARY;
    deletesBottomUp = !rules.before14();
    operations = keys.operations();
    stored = new RankSet(entries.size());
    fences = new RankSet(entries.size());
    fences.add(0);
    lists = new PostingLists(format, entries, stored);
    dead = new DeadEntries(rules, entries, stored, operations.deletes() > 0);
    page = new FullPage(format);
    choice = new CutChoice(format, rules.before13(), entries, page);
    isMetered = metering.isOn();
    buffers = new Buffers(metering, format.pageBytes(), entries);
    log = new IndexLog(format, rules, buffers);
    inner = new InnerPages(format, entries.size(), page, choice, loads, file, log);
    file.newPage(loads, 0);
  }

  /** A build never deduplicates a unique index, not even its nulls. */
  @Override
  public void build(int rows) {
    deduplicates |= deduplicatesOnceBuilt && rows > 0;
    link(store(rows, deduplicates && !isUnique).asRebuilt());
  }

  @Override
  public void build(int rows, int[] leafEntries) {
    link(store(rows, deduplicates).asNearAs(leafEntries));
  }

  private LeafPacking store(int rows, boolean merges) {
    for (int row = 0; row < rows; row++) {
      stored.add(entries.place(row));
    }
    held = rows;
    hasRoot = rows > 0;
    return new LeafPacking(format, entries, stored, lists, merges);
  }

  /** The inner pages grow as under appends, which leaves them 70% full as a build does. */
  private void link(int[] leafEntries) {
    int leaf = 0;
    int last = -1;
    for (int rows : leafEntries) {
      for (int row = 0; row < rows; row++) {
        last = stored.ceiling(last + 1);
      }
      int firstRight = stored.ceiling(last + 1);
      if (firstRight != RankSet.NONE) {
        int fence = entries.fence(last, firstRight);
        fences.add(fence);
        file.newPage(loads, fence).follow(loads.page(leaf));
        inner.add(loads.page(leaf), entries.highKeyBytes(last, firstRight));
      }
      recount(leaf, rows);
      leaf = next(leaf);
    }
    buffers.afterBuild((int) held);
    log.build(hasRoot ? loads.page(0) : null);
  }

  private void recount(int leaf, int rows) {
    read(leaf, rows);
    loads.set(leaf, rows, page.space(0, page.items()) + page.highKeySpace());
  }

  @Override
  public void insert(Keys keys, int from, int to) {
    if (!hasRoot && to > from) {
      log.newRoot(loads.page(0), null);
    }
    for (int row = from; row < to; row++) {
      insert(row);
    }
    held += to - from;
    hasRoot |= to > from;
  }

  private void insert(int row) {
    int place = entries.place(row);
    int leaf = fences.floor(place);
    int space = entries.bytes(place) + PageFormat.LINE_POINTER;
    boolean fits = loads.add(leaf, space, format.usableBytes());
    TreePage target = isMetered ? loads.page(leaf) : null;
    boolean mayReturn = entries.hasDuplicates() && entries.mustBeUnique(row);
    if (target != null && buffers.isOn()) {
      buffers.addRow(row);
      TreePage first = mayReturn ? loads.page(fences.floor(entries.keyStart(place))) : target;
      buffers.search(first, target, fits);
    }
    if (mayReturn && dead.count() > 0) {
      markEarlier(place, leaf, fits ? space : 0);
    }
    if (!fits && entries.hasDuplicates()) {
      makeRoom(leaf, row, space);
      fits = loads.add(leaf, space, format.usableBytes());
    }
    stored.add(place);
    int newItem = lists.admit(place);
    if (!fits) {
      split(leaf, newItem, newItem != place);
    } else if (target != null) {
      log.insert(target, entries.bytes(place), newItem != place);
    }
  }

  private void markEarlier(int place, int leaf, int pendingSpace) {
    for (int old : dead.markEarlier(place)) {
      buffers.visitRow(entries.row(old));
      int home = fences.floor(old);
      log.mark(loads.page(home), home == leaf ? pendingSpace : 0);
    }
  }

  /**
   * Tries to spare a full leaf its split ({@code _bt_delete_or_dedup_one_page}). The server
   * suspects old <i>versions</i> of rows there if it has just removed some, or if a unique key's
   * search began on an earlier leaf. An update that left the key unchanged tells it so.
   */
  private void makeRoom(int leaf, int row, int space) {
    int place = entries.place(row);
    boolean unique = entries.mustBeUnique(row);
    boolean cleared =
        dead.count() > 0 && clearEarly(leaf, dead.simplyDeleted(leaf, next(leaf), place));
    boolean versions = cleared || (unique && entries.keyStart(place) < leaf);
    if (free(leaf) >= space || (unique && !versions)) {
      return;
    }
    versions |= deletesBottomUp && entries.isUnchangedByUpdate(row);
    if (versions && deletesBottomUp && deleteBottomUp(leaf, space)) {
      return;
    }
    if (deduplicates) {
      read(leaf, loads.entries(leaf));
      PostingLists.Merged merged = lists.deduplicate(page, place, !versions);
      loads.set(leaf, loads.entries(leaf), merged.space() + page.highKeySpace());
      log.deduplicate(loads.page(leaf), merged.runs());
    }
  }

  /** Aims at a 16th of the page, and tells whether that leaves no cause to deduplicate. */
  private boolean deleteBottomUp(int leaf, int space) {
    read(leaf, loads.entries(leaf));
    BottomUpPass pass = new BottomUpPass(entries, stored, dead, page);
    clearEarly(leaf, pass.deleted(Math.max(format.pageBytes() / 16, space)));
    return !pass.sawRepeats() || free(leaf) >= Math.max(format.pageBytes() / 24, space);
  }

  @Override
  public void delete(int from, int to) {
    for (int delete = from; delete < to; delete++) {
      dead.add(entries.place(operations.row(delete)));
      file.noteDelete();
    }
    buffers.deleteRows(IntStream.range(from, to).map(operations::row));
  }

  /**
   * Clears the leaves in the order of their blocks, and unlinks the empty ones ({@code
   * btvacuumscan}).
   */
  @Override
  public void vacuum() {
    buffers.startVacuum();
    if (file.startVacuum()) {
      for (TreePage leaf : dead.leaves(place -> loads.page(fences.floor(place)))) {
        buffers.scanTo(leaf.block);
        log.vacuum(leaf, clear(leaf.fence, dead.between(leaf.fence, next(leaf.fence)).toArray()));
        unlinkWhileEmpty(leaf.fence);
      }
      buffers.scanTo(file.blocks() - 1);
      log.endScan(file.waiting());
    }
    buffers.endVacuum(file.hasReleased());
  }

  /** Removes dead entries ahead of a vacuum, and tells whether there were any. */
  private boolean clearEarly(int leaf, int[] places) {
    if (places.length > 0) {
      buffers.visitRows(Arrays.stream(places).map(entries::row));
      log.delete(loads.page(leaf), clear(leaf, places));
    }
    return places.length > 0;
  }

  /** Removes dead entries from a leaf, and returns the bytes that name them in the log. */
  private int clear(int leaf, int[] places) {
    int named = places.length * IndexLog.OFFSET;
    if (isMetered && deduplicates) {
      read(leaf, loads.entries(leaf));
      named = page.bytesToName(places);
    }
    for (int place : places) {
      stored.remove(place);
      lists.release(place);
      dead.remove(place);
    }
    held -= places.length;
    recount(leaf, loads.entries(leaf) - places.length);
    return named;
  }

  /**
   * The next leaf takes over the fence of an empty one, and may be empty too. The last one stays.
   */
  private void unlinkWhileEmpty(int leaf) {
    int next = next(leaf);
    while (loads.entries(leaf) == 0 && next != RankSet.NONE && inner.unlink(leaf, next)) {

      fences.remove(next);
      unlinked++;
      next = next(leaf);
    }
  }

  private int free(int leaf) {
    return format.usableBytes() - loads.used(leaf);
  }

  private int next(int leaf) {
    return fences.ceiling(leaf + 1);
  }

  private void read(int leaf, int rows) {
    page.start(inner.highKeyBytes(next(leaf)));
    int place = leaf - 1;
    for (int row = 0; row < rows; row++) {
      place = stored.ceiling(place + 1);
      if (deduplicates && lists.continuesList(place)) {
        page.addRow();
      } else {
        page.add(place, entries.bytes(place));
      }
    }
  }

  /** The log has the new entry if it stays left, or if the list that it fell into does. */
  private void split(int leaf, int newPlace, boolean splitsList) {
    int rows = loads.entries(leaf) + 1;
    read(leaf, rows);
    int newItem = page.itemAt(newPlace);
    int cut = choice.ofLeaf(newItem, next(leaf));
    int firstRight = page.place(cut);
    int lastLeft = stored.floor(firstRight - 1);
    int fence = entries.fence(lastLeft, firstRight);
    int highKey = entries.highKeyBytes(lastLeft, firstRight);
    int left = page.rowsBefore(cut);
    TreePage split = loads.page(leaf);
    fences.add(fence);
    file.newPage(loads, fence).follow(split);
    loads.set(leaf, left, page.space(0, cut) + highKey + PageFormat.LINE_POINTER);
    loads.set(fence, rows - left, page.space(cut, page.items()) + page.highKeySpace());
    int logged = newItem < cut + (splitsList ? 1 : 0) ? entries.bytes(newPlace) : 0;
    log.split(split, highKey + logged, page.items() - cut, null);
    inner.add(split, highKey);
  }

  @Override
  public void checkpoint() {
    buffers.meter().checkpoint();
  }

  @Override
  public Cost cost() {
    return buffers.meter().cost();
  }

  /** An index gets its first leaf with its first entry. */
  @Override
  public long leaves() {
    return hasRoot ? loads.count() : 0;
  }

  @Override
  public Removals removals() {
    return new Removals(0, unlinked);
  }

  @Override
  public Survey survey() {
    Survey survey = Survey.listing("simulator");
    for (int leaf = 0; survey.leaves() < leaves(); leaf = next(leaf)) {
      int free = Math.max(0, free(leaf) - PageFormat.LINE_POINTER);
      survey.addNext(loads.entries(leaf), format.fill(free), format.pageBytes());
    }
    survey.holds(held, dead.count());
    long filePages = hasRoot ? file.blocks() : 1;
    survey.takes(filePages * format.pageBytes(), null);
    // The first page of the file says where the root is.
    survey.keepsFree(filePages - 1 - leaves() - inner.count());
    return survey;
  }
}
