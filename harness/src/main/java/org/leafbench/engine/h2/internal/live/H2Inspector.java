package org.leafbench.engine.h2.internal.live;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.h2.engine.Constants;
import org.h2.index.Index;
import org.jspecify.annotations.Nullable;
import org.leafbench.engine.JdbcUrl;
import org.leafbench.engine.Survey;
import org.leafbench.engine.h2.internal.format.FileFormat;
import org.leafbench.engine.internal.live.KeyInspector;
import org.leafbench.engine.internal.live.LiveIndex;
import org.leafbench.engine.internal.live.Surroundings;

/** Reads every live page of an H2 file once, since the gain of compaction depends on them all. */
public final class H2Inspector implements KeyInspector {
  private final H2Store store;
  private final OptionalInt splitMemory;
  private final Map<Index, H2Schema.Index> listed = new LinkedHashMap<>();
  private final Map<String, Survey> surveys = new HashMap<>();
  private final Map<String, Integer> splitLimits = new HashMap<>();
  private final Map<String, Throwable> failures = new TreeMap<>();
  private Duration patience = Duration.ofSeconds(Long.MAX_VALUE);
  private boolean walked;
  private long deadBytes;

  public H2Inspector(JdbcUrl url) throws SQLException {
    H2Address address = new H2Address(url);
    OptionalInt given = address.splitMemory();
    store = new H2Store(address);
    splitMemory = store.splitMemory().isPresent() ? store.splitMemory() : given;
    store.schema().indexes().forEach(index -> listed.put(entry(index), index));
  }

  @Override
  public String version() {
    return store.format() == FileFormat.CURRENT
        ? "H2 " + Constants.FULL_VERSION
        : store.format().writer();
  }

  @Override
  public List<Index> indexes() {
    return List.copyOf(listed.keySet());
  }

  private Index entry(H2Schema.Index index) {
    String kind =
        switch (index.kind()) {
          case ROWS, ENTRIES -> "a B-tree";
          case SPATIAL -> "a spatial index";
          case IN_MEMORY -> "an index that H2 keeps in memory and not in the file";
        };
    Reader reader = index.isStoredTree() ? () -> read(index.map()) : null;
    return new Index(index.table().schema(), index.table().name(), index.name(), kind, reader);
  }

  @Override
  public LiveIndex describe(Index chosen, @Nullable String orderBy) throws SQLException {
    H2Schema.Index index = requireNonNull(listed.get(chosen));
    Survey leaves = read(index.map());
    H2Schema.Index table = store.schema().rowsOf(index);
    RowOrder order = new RowOrder(store, table, read(table.map()), orderBy);
    return new H2LiveIndex(
        store, index, leaves, requireNonNull(splitLimits.get(index.map())), order, notes());
  }

  @Override
  public Surroundings surroundings(List<Index> chosen) {
    return SurroundingsReader.read(store, chosen, deadBytes);
  }

  @Override
  public void prepare(List<Index> chosen, boolean exact, Duration patience) {
    this.patience = patience;
    walk();
  }

  private Survey read(String map) throws SQLException {
    walk();
    Throwable failure = failures.get(map);
    if (failure != null) {
      throw new SQLException("Its pages cannot be read: " + H2Store.cause(failure), failure);
    }
    return requireNonNull(surveys.get(map));
  }

  private void walk() {
    if (walked) {
      return;
    }
    walked = true;
    Map<String, H2Schema.Index> trees = new HashMap<>();
    store.schema().indexes().stream()
        .filter(H2Schema.Index::isStoredTree)
        .forEach(index -> trees.put(index.map(), index));
    Compaction compaction = new Compaction(store.format());
    compaction.copy(store.directory());
    for (String map : store.lastingMaps()) {
      H2Schema.Index index = trees.get(map);
      MapCensus census = new MapCensus(compaction, splitMemory, patience);
      try {
        (index == null ? store.undecoded(map) : store.map(index)).walk(census);
        surveys.put(map, census.survey());
        splitLimits.put(map, census.limit());
      } catch (RuntimeException | OutOfMemoryError | AssertionError e) {
        // H2 has no checksum over a page's payload, and allocates whatever a damaged length says.
        failures.put(map, e);
      }
    }
    if (failures.isEmpty()) {
      deadBytes = Math.max(0, store.fileBytes() - compaction.liveBytes(store.isEncrypted()));
    }
    surveys.values().forEach(survey -> advise(survey, compaction.fileBytes(store.isEncrypted())));
  }

  private void advise(Survey survey, long compactedBytes) {
    long gain = Math.max(0, store.fileBytes() - compactedBytes);
    survey.liesIn(store.file().toString(), store.fileBytes(), gain);
    survey.rebuiltBy(
        "SHUTDOWN COMPACT;",
        "It closes the database and every connection to it, and rewrites the whole file.");
    survey.caution(
        "The gain is an estimate of what compaction saves by dropping old pages and compressing"
            + " live ones; it does not fill leaves, which H2 stores at the size of their"
            + " contents.");
    if (!failures.isEmpty()) {
      survey.caution(
          "The file's gain is too high: it counts pages that could not be read as dead.");
    }
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (!failures.isEmpty()) {
      notes.add(
          "Not all of the file could be read (H2's maps "
              + String.join(", ", failures.keySet())
              + "). If it is damaged, compaction may fail: keep a copy first.");
    }
    if (store.hasLostWrites()) {
      notes.add(
          "The file is cut short or damaged, and its latest writes are missing. The figures are"
              + " those of the last whole version in it, and compaction would keep only that.");
    }
    if (store.hasOpenTransactions()) {
      notes.add("The file holds transactions that have not ended. Their entries are counted.");
    }
    return notes;
  }

  @Override
  public void close() {
    store.close();
  }
}
