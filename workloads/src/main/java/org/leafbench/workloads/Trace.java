package org.leafbench.workloads;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.internal.RankSet;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.KeyRows;
import org.leafbench.workloads.internal.key.RecordedKeys;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** A user's own keys as a workload, cut into the runs that were found in them. */
public final class Trace implements TypedWorkload {
  private static final String TRACED = "traced";

  private final String name;
  private final List<String> notes;
  private final int[] ranks;
  private final @Nullable RecordedKeys values;
  private final BitSet runEnds = new BitSet();
  private final SortedMap<Integer, Double> runsByLength = new TreeMap<>();
  private long ascendingKeys;
  private long descendingKeys;

  /** Takes the numbers from 0 up, each once, in insert order, and what to say of their source. */
  public Trace(String name, int[] ranks, List<String> notes) {
    this(name, ranks, notes, null);
  }

  /**
   * Also takes the values that were ranked. This is for the readers, and no part of the public
   * surface.
   */
  public Trace(String name, int[] ranks, List<String> notes, @Nullable RecordedKeys values) {
    this.values = values;
    this.name = name;
    this.notes = List.copyOf(notes);
    Keys.checkRanks(ranks);
    this.ranks = ranks.clone();
    int[] counts = new int[Math.min(ranks.length, RunLengths.MAX_LENGTH) + 1];
    byte[] steps = steps(ranks, operations().orElse(Operations.NONE));
    for (int from = 0; from < ranks.length; ) {
      int to = from + 1;
      while (to < ranks.length
          && to - from < RunLengths.MAX_LENGTH
          && steps[to] != 0
          && steps[to] == steps[from + 1]) {
        to++;
      }
      if (to - from > 1) {
        ascendingKeys += steps[from + 1] > 0 ? to - from : 0;
        descendingKeys += steps[from + 1] < 0 ? to - from : 0;
      }
      runEnds.set(to);
      counts[to - from]++;
      from = to;
    }
    IntStream.range(0, counts.length)
        .filter(length -> counts[length] > 0)
        .forEach(length -> runsByLength.put(length, (double) counts[length]));
  }

  /**
   * Returns 1 for each key that went in directly after the key before it, and -1 for directly
   * before, among the keys that were live then. A delete or a vacuum between the two makes it 0.
   */
  private static byte[] steps(int[] ranks, Operations operations) {
    RankSet live = new RankSet(ranks.length);
    byte[] steps = new byte[ranks.length];
    for (int row = 1, delete = 0; row < ranks.length; row++) {
      int previous = ranks[row - 1];
      int rank = ranks[row];
      live.add(previous);
      if (live.floor(Math.max(previous, rank) - 1) <= Math.min(previous, rank)) {
        steps[row] = (byte) Integer.signum(rank - previous);
      }
      while (operations.insertsBefore(delete) <= row) {
        live.remove(ranks[operations.row(delete++)]);
      }
    }
    operations.interruptions().filter(row -> row < steps.length).forEach(row -> steps[row] = 0);
    return steps;
  }

  /** Returns what the {@code workload} column shows. */
  public String name() {
    return "trace:" + name;
  }

  public int size() {
    return ranks.length;
  }

  /** Returns the lengths of the runs that were found. As a cell's batch, they keep those runs. */
  public RunLengths runs() {
    return new RunLengths(TRACED, runsByLength);
  }

  /** Says how the keys were read, and what runs they make. */
  public List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    all.add(
        String.format(
            Locale.ROOT,
            "runs: %,d, of %.1f keys on average and %,d at most. Keys in ascending runs %s, in"
                + " descending runs %s, alone %s.",
            runEnds.cardinality(),
            runs().mean(),
            runsByLength.lastKey(),
            share(ascendingKeys),
            share(descendingKeys),
            share(size() - ascendingKeys - descendingKeys)));
    StringJoiner classes = new StringJoiner(", ", "keys by run length: ", ".");
    for (int least = 1; least <= runsByLength.lastKey(); least *= 2) {
      SortedMap<Integer, Double> some = runsByLength.subMap(least, 2 * least);
      long keys =
          some.entrySet().stream()
              .mapToLong(runs -> runs.getKey() * runs.getValue().longValue())
              .sum();
      if (keys > 0) {
        classes.add(
            some.firstKey() + (some.size() == 1 ? "" : ".." + some.lastKey()) + " " + share(keys));
      }
    }
    all.add(classes.toString());
    return all;
  }

  private String share(long keys) {
    return String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) keys / size());
  }

  /**
   * Returns all the keys, whatever {@code size} is. Any other batch than {@link #runs} cuts them
   * anew, though a batch still ends at each delete and vacuum.
   */
  @Override
  public Keys generate(RunLengths batch, int size, long seed) {
    if (batch.toString().equals(TRACED)) {
      return new Keys(ranks, runEnds);
    }
    BitSet ends = Keys.batchEnds(batch, ranks.length, new SplittableRandom(seed));
    operations().ifPresent(all -> all.interruptions().forEach(ends::set));
    return new Keys(ranks, ends);
  }

  @Override
  public KeyDesign design(@Nullable KeyDesign key, @Nullable IndexKind kind) {
    return values == null ? TypedWorkload.super.design(key, kind) : values.design(key, kind);
  }

  @Override
  public KeyRows rows(KeyDesign design, RunLengths batch, int size, long seed) {
    return values == null
        ? TypedWorkload.super.rows(design, batch, ranks.length, seed)
        : values.rows(design, generate(batch, size, seed));
  }

  @Override
  public Optional<String> noteOnDesign(@Nullable IndexKind kind) {
    return values == null ? Optional.empty() : values.noteOnDesign(kind);
  }

  @Override
  public Optional<Operations> operations() {
    return values == null ? Optional.empty() : values.operations();
  }
}
