package org.leafbench.explain.internal.keys;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.leafbench.explain.internal.thresholds.Thresholds;
import org.leafbench.workloads.internal.key.TypedKeys;

/**
 * Where each key landed when it was inserted: between which two earlier ones, and whether it was
 * following one of them.
 *
 * <p>A key <i>follows</i> a neighbour that is among the newest sixteenth of the rows, and a
 * <i>run</i> is a key with all that follow it, directly or not. One random key in eight follows
 * another by chance, which makes runs of two or three.
 */
public final class Landings {
  static final int NONE = -1;

  private final TypedKeys keys;
  private final int recent;
  private final int[] below;
  private final int[] above;

  /** The leading columns in which each row agrees with those two. */
  private final byte[] sharedBelow;

  private final byte[] sharedAbove;
  private final int[] leaders;
  private final int[] runs;

  public Landings(TypedKeys keys) {
    this(keys, Thresholds.RECENT);
  }

  /**
   * Returns the landings for new rows to imitate. Keys may be disordered over a longer stretch than
   * a sixteenth of the rows, as those of a large batch are. If nearly all of the latest keys have a
   * neighbour within a longer one, which chance does not give, they are taken to follow it.
   */
  public static Landings toImitate(TypedKeys keys) {
    Landings usual = new Landings(keys);
    return IntStream.of(Thresholds.RECENT, Thresholds.WIDE_STRETCH, Thresholds.WIDEST_STRETCH)
        .filter(recent -> usual.shareFollowing(recent) >= Thresholds.NEARLY_ALL)
        .limit(1)
        .mapToObj(recent -> recent == Thresholds.RECENT ? usual : new Landings(keys, recent))
        .findFirst()
        .orElse(usual);
  }

  private double shareFollowing(int within) {
    int size = keys.size();
    return IntStream.range((int) (size * (1 - Thresholds.LATEST)), size)
        .map(row -> findLeader(row, within) == NONE ? 0 : 1)
        .average()
        .orElse(1);
  }

  /** Returns the landings of more keys, which follow their neighbours as far back as these do. */
  Landings of(TypedKeys longer) {
    return new Landings(longer, recent);
  }

  private Landings(TypedKeys keys, int recent) {
    this.keys = keys;
    this.recent = recent;
    int size = keys.size();
    below = new int[size];
    above = new int[size];
    leaders = new int[size];
    runs = new int[size];
    sharedBelow = new byte[size];
    sharedAbove = new byte[size];
    findNeighbours();
    for (int row = 0; row < size; row++) {
      leaders[row] = findLeader(row, recent);
      runs[row] = leaders[row] == NONE ? row : runs[leaders[row]];
    }
  }

  /**
   * A row's neighbours were the nearest older rows on either side. Going up the keys, the rows that
   * have met no older one yet form a chain through {@link #below}, the newest first.
   */
  private void findNeighbours() {
    Arrays.fill(above, NONE);
    for (int rank = 0, waiting = NONE; rank < keys.size(); rank++) {
      int row = keys.row(rank);
      int shared = keys.sharedWithPrevious(rank);
      for (; waiting > row; waiting = below[waiting]) {
        above[waiting] = row;
        sharedAbove[waiting] = (byte) shared;
        shared = Math.min(shared, sharedBelow[waiting]);
      }
      below[row] = waiting;
      sharedBelow[row] = (byte) shared;
      waiting = row;
    }
  }

  /** A tenant's key follows the tenant's last, even if the next tenant's first is newer. */
  private int findLeader(int row, int within) {
    int closer = sharedBelow[row] - sharedAbove[row];
    int neighbour =
        closer > 0 ? below[row] : closer < 0 ? above[row] : Math.max(below[row], above[row]);
    return neighbour != NONE && row - neighbour <= Math.max(1, row / within) ? neighbour : NONE;
  }

  public TypedKeys keys() {
    return keys;
  }

  /** Counts the leading columns in which a row agrees with the one below it; 0 if there is none. */
  int sharedBelow(int row) {
    return sharedBelow[row];
  }

  int sharedAbove(int row) {
    return sharedAbove[row];
  }

  int below(int row) {
    return below[row];
  }

  int above(int row) {
    return above[row];
  }

  /** Returns the row that this one follows, or {@link #NONE}. */
  int leader(int row) {
    return leaders[row];
  }

  /** Tells whether a row follows a lower key. */
  boolean ascends(int row) {
    return leaders[row] != NONE && leaders[row] == below[row];
  }

  /** Tells whether two rows, of which either may be {@link #NONE}, are in one run. */
  boolean areLinked(int row, int other) {
    return row != NONE && other != NONE && runs[row] == runs[other];
  }

  /** Returns the rows whose run has more than so many. */
  public BitSet inRunsLongerThan(int length) {
    int[] lengths = new int[runs.length];
    for (int run : runs) {
      lengths[run]++;
    }
    BitSet rows = new BitSet();
    for (int row = 0; row < runs.length; row++) {
      if (lengths[runs[row]] > length) {
        rows.set(row);
      }
    }
    return rows;
  }

  /** Returns the first row of a row's run. */
  int run(int row) {
    return runs[row];
  }
}
