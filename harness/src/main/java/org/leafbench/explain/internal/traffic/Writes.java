package org.leafbench.explain.internal.traffic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.leafbench.engine.internal.twin.TwinTree;
import org.leafbench.explain.internal.keys.Continuation;
import org.leafbench.explain.internal.keys.DeadRows;
import org.leafbench.explain.internal.keys.InsertPatterns;
import org.leafbench.explain.internal.keys.Landings;
import org.leafbench.explain.internal.reading.Sample;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.churn.LiveRows;
import org.leafbench.workloads.internal.churn.Operations;
import org.leafbench.workloads.internal.churn.Step;
import org.leafbench.workloads.internal.churn.Steps;
import org.leafbench.workloads.internal.key.RankedKeys;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Turns a flow into the inserts, deletes and vacuums that a twin takes. The entries are numbered in
 * the order of their inserts: those that are there at the start, then the dead ones that are there,
 * and then the new ones.
 */
public final class Writes {
  private static final long SEED = 1;

  /**
   * What a run starts from.
   *
   * @param live the entries that are in the tree: all that were read, or none
   * @param dead the dead entries among them
   * @param vacuumed whether a vacuum clears those before anything else happens
   */
  public record Start(int live, int dead, boolean vacuumed) {
    public static final Start EMPTY = new Start(0, 0, false);

    int size() {
      return live + dead;
    }
  }

  /** How the flow is carried out. */
  public enum Manner {
    CONTINUOUS,
    /** All inserts come first, and then all deletes and one vacuum. */
    PURGED_AT_THE_END,
    /** An update moves a row to a page with room, so that its later updates make no entry. */
    ONE_VERSION_A_ROW
  }

  private final Flow flow;
  private final double scale;
  private final Start start;
  private final Manner manner;
  private final Operations.Builder operations = new Operations.Builder();
  private final SplittableRandom random = new SplittableRandom(SEED);
  private final List<Integer> replaced = new ArrayList<>();
  private final BitSet moved = new BitSet();

  /** For each entry but the dead ones, its row; and for each row, its latest entry. */
  private final IntStream.Builder rowOfEntry = IntStream.builder();

  private final int[] entryOfRow;

  /** The entries that there are after each of the flow's steps. */
  private final int[] entriesAfter;

  /** The oldest rows, which have outlived a window and stay. */
  private final int spared;

  private int rows;
  private int entries;

  /**
   * Draws so many writes.
   *
   * @param scale the entries of the whole index for each one that is simulated
   */
  public Writes(Flow flow, double scale, Start start, int writes, Manner manner) {
    this.flow = flow;
    this.scale = scale;
    this.start = start;
    this.manner = manner;
    entryOfRow = new int[start.live() + writes];
    entriesAfter = new int[writes + 1];
    spared = flow.sparesOlder() ? Math.max(0, start.live() - scaled(flow.window())) : 0;
    IntStream.range(0, start.live()).forEach(row -> addRow());
    entries += start.dead();
    IntStream.range(start.live(), entries).forEach(dead -> operations.delete(dead, start.size()));
    if (start.vacuumed()) {
      operations.vacuum(entries);
    }
    draw(writes);
  }

  private int scaled(long count) {
    return (int) Math.min(Integer.MAX_VALUE, Math.ceil((double) count / scale));
  }

  private void draw(int writes) {
    double ratio = flow.window() > 0 ? 1 - flow.deleted() : flow.deleted();
    int preloaded = start.live() - spared;
    LiveRows live =
        new LiveRows(
            new Churn("flow", ratio, scaled(flow.window()), preloaded, null),
            SEED,
            (row, unused) -> operations.delete(entryOfRow[spared + row], entries));
    live.growTo(preloaded);
    entriesAfter[0] = entries;
    // A transaction of several versions must begin that much more seldom.
    double chance = flow.versions() / (flow.versions() + flow.together() * (1 - flow.versions()));
    int pending = 0;
    int next = 0;
    for (int write = 1; write <= writes; write++) {
      if (pending == 0 && live.size() > 0 && flow.versions() > 0 && random.nextDouble() < chance) {
        int among = flow.reach() > 0 ? Math.min(live.size(), scaled(flow.reach())) : live.size();
        pending = Math.min(flow.together(), among);
        next = live.size() - among + random.nextInt(among - pending + 1);
      }
      if (pending > 0) {
        addVersion(spared + live.get(next++), --pending == 0);
      } else {
        addRow();
        if (manner != Manner.PURGED_AT_THE_END) {
          live.growTo(rows - spared);
        }
      }
      entriesAfter[write] = entries;
    }
    if (manner == Manner.PURGED_AT_THE_END) {
      live.growTo(rows - spared);
      operations.vacuum(entries);
    }
  }

  private void addRow() {
    rowOfEntry.add(rows);
    entryOfRow[rows++] = entries++;
  }

  /** The old entries of a transaction die with its last version. */
  private void addVersion(int row, boolean last) {
    boolean hot = manner == Manner.ONE_VERSION_A_ROW && moved.get(row);
    moved.set(row);
    if (!hot) {
      replaced.add(entryOfRow[row]);
    }
    if (last) {
      replaced.forEach(entry -> operations.delete(entry, entries));
      replaced.clear();
    }
    if (!hot) {
      rowOfEntry.add(row);
      entryOfRow[row] = entries++;
    }
  }

  /** Returns the keys of all entries, with their deletes. New rows imitate the latest old ones. */
  public TypedKeys keys(Landings old) {
    int[] sources = rowOfEntry.build().toArray();
    int skipped = old.keys().size() - start.live();
    int recent =
        Math.min(
            flow.window() > 0 ? scaled(flow.window()) : Integer.MAX_VALUE,
            InsertPatterns.rowsLikeTheLatest(old));
    TypedKeys all = Continuation.of(old, rows - start.live(), recent, SEED);
    if (skipped > 0 || sources.length > rows) {
      all = RankedKeys.select(all, IntStream.of(sources).map(row -> row + skipped).toArray());
    }
    Long vacuumEvery = flow.vacuumEvery() > 0 ? Long.valueOf(scaled(flow.vacuumEvery())) : null;
    Operations drawn = operations.build(flow.versions() > 0);
    return DeadRows.among(all, start.live(), start.dead())
        .with(
            manner == Manner.PURGED_AT_THE_END || flow.turnover() == 0
                ? drawn
                : new Churn("flow", 0, 0, 0, vacuumEvery).vacuum(drawn));
  }

  /** Returns what takes a tree, which holds the entries of the start, through these writes. */
  public Run on(TwinTree tree, TypedKeys keys) {
    return on(tree, keys, scale);
  }

  /** Takes the writes of a transaction on the whole index for each that reaches this tree. */
  public Run on(TwinTree tree, TypedKeys keys, double spread) {
    Steps steps =
        new Steps(keys.order(), keys.operations(), (int) Math.ceil(commitKeys(flow) / spread));
    return writes -> {
      int end = entriesAfter[writes];
      for (Step step = steps.next(end); step != null; step = steps.next(end)) {
        if (step.kind() != Step.Kind.INSERT || step.from() >= start.size()) {
          tree.apply(step, keys);
        }
      }
    };
  }

  /**
   * Returns the writes to the whole index that share a transaction. The deletes of a small index
   * must not wait for one that is larger than it is.
   */
  public static int commitKeys(Flow flow) {
    return flow.turnover() > 0 ? Sample.COMMIT_KEYS / 10 : Sample.COMMIT_KEYS;
  }

  /** A tree on its way through the writes. */
  public interface Run {
    /** Goes on until so many writes have been made in all. The first call must be for none. */
    void until(int writes);
  }
}
