package org.leafbench.explain.internal.thresholds;

/** Every figure at which {@code explain} changes its mind, each with its reason. */
public final class Thresholds {
  // Traffic

  /** Entries gone, as a share of the live ones, that change no fill by more than two points. */
  public static final double FEW_GONE = 0.02;

  /** Failed and rolled-back inserts use up numbers too, so fewer gaps are no sign of deletes. */
  public static final double FEW_GAPS = 0.1;

  /** InnoDB doubles the numbers that it sets aside for a bulk insert, so half may go unused. */
  public static final double NUMBERS_FOR_A_ROW = 2;

  /** When nine entries go for ten that come, the waste from those that go outweighs the growth. */
  public static final double STEADY_TURNOVER = 0.9;

  /**
   * A window of rows ends where fewer of the numbers are present than gaps by chance would leave.
   */
  public static final double WINDOW_DENSITY = 0.75;

  /**
   * Random deletes leave a quarter of the rows that dense. Twice as many were spared for their age.
   */
  public static final double RANDOM_WINDOW = 0.5;

  /** Deletes that go on leave the newest rows whole. Fewer whole rows than this are chance. */
  public static final double NO_WINDOW = 0.01;

  /** The share of the entries that count as the latest: enough for a pattern, and still recent. */
  public static final double LATEST = 0.125;

  /**
   * When this share of the latest rows came in another way than before, the pattern has changed.
   */
  public static final double CHANGED_PATTERN = 0.25;

  /**
   * A state has a few values and a migration a few transactions. Times and applications have
   * hundreds.
   */
  public static final int MANY_VALUES = 100;

  /**
   * Updates of any row put half of the latest writes in the older half. A fifth of that is none.
   */
  public static final double FEW_OLD_ROWS = 0.1;

  // Histories

  /** A twin is closer than this, but a user's table is seldom filled by one writer alone. */
  public static final double SLACK = 0.03;

  /** An order that was only made up must give the leaves as exactly as a twin does. */
  public static final double EXACT = 0.005;

  /** Two histograms are alike if leaves need move no further than this in fill, on average. */
  public static final double ALIKE = 0.04;

  /** A sample is a smaller tree, whose waves of splits are this much higher than the index's. */
  public static final double SAMPLED_WAVES = 0.02;

  /** A split makes two leaves of one, so no wave leaves much more than twice a rebuild's. */
  public static final double HIGHEST_WAVE = 2.1;

  /**
   * Vacuums come unevenly, so a past that misses today's pages by this factor may be the true one.
   */
  public static final double NEAR_MISS = 1.25;

  /** Two pasts whose misses differ by less than this factor are equally good. */
  public static final double SAME_MISS = 1.1;

  /**
   * Late vacuums, bursts and rows that enter an index more than once can make it several times what
   * the mean of the counts gives. A miss of ten times is an incident, and will not come again.
   */
  public static final double FAR_MISS = 10;

  /** More rows out of place than this share are a pattern of their own. */
  public static final double FEW_STRAYS = 0.01;

  /** A pattern with this share of the keys is the only one that the leaves show. */
  public static final double NEARLY_ALL = 0.95;

  // Causes

  /** What engines aim at when they build an index, and so the mark that waste is counted from. */
  public static final double GOOD_FILL = 0.9;

  /**
   * Where a rebuild fills leaves further than that, the mark is this much below a rebuild's fill.
   */
  public static final double BELOW_REBUILD = 0.05;

  /** An index is healthy down to a fill of 80%, which is a ninth below that mark. */
  public static final double TOLERABLE_WASTE = 1.0 / 9;

  /** So many leaves are wasted at the ends of any small tree. */
  public static final double FEW_LEAVES = 4;

  /** A cause with a smaller share of the waste is within the error of the sharing. */
  public static final double MINOR_SHARE = 0.1;

  /** With so few entries to a leaf, the room that fits no whole entry can be a tenth of it. */
  public static final int FEW_ENTRIES = 10;

  /** Random inserts leave 69% and a cliff 50%. This lies half-way. */
  public static final double CLIFF_FILL = 0.6;

  /** Merging equal keys saves a third at the least, so entries this much larger are not merged. */
  public static final double UNMERGED = 1.3;

  // Cures

  /** A smaller share of the space is within the twin's error: no gain, and no loss. */
  public static final double NO_GAIN = 0.02;

  /** A wave of splits may cost this much for a while. */
  public static final double BEARABLE_LOSS = 0.05;

  /** A wave at most doubles the leaves, so a cure that halves the index cannot end in a loss. */
  public static final double SAFE_GAIN = 0.5;

  /** A vacuum locks nothing, so it need only save more than the twin's error. */
  public static final double VACUUM_PRICE = 0.03;

  /** A rebuild takes spare disk and a DBA's attention. */
  public static final double REBUILD_PRICE = 0.10;

  /** A change that leaves nothing to remember need only beat a rebuild by the twin's error. */
  public static final double SMALL_CHANGE_PRICE = REBUILD_PRICE + NO_GAIN;

  /** A change that must be remembered and explained must be worth as much again. */
  public static final double LARGE_CHANGE_PRICE = SMALL_CHANGE_PRICE + REBUILD_PRICE;

  /** Where this share of the keys is null, a search for null would scan the table anyway. */
  public static final double MOSTLY_NULL = 0.9;

  /** An index that outgrows its rows by this factor would surprise its owner. */
  public static final double SURPRISING_WAVE = 1.25;

  // How far the twin is run

  /** The growth over which a cure is judged. The first wave after a rebuild is over by then. */
  public static final double HORIZON = 0.5;

  /** Freed pages are reused two vacuums later, so four windows or vacuums show the steady state. */
  public static final double TURNOVERS = 4;

  /** After eight turnovers of random deletes, one old entry in 3,000 is left: under one a leaf. */
  public static final double RANDOM_TURNOVERS = 8;

  /**
   * The writes of one simulation, to which a sample is thinned. They take a fraction of a second.
   */
  public static final double USUAL_WRITES = 100_000;

  /**
   * A thinned sample keeps so many of today's pages, so that one page is within the twin's error.
   */
  public static final double FEWEST_PAGES = 64;

  /** It also keeps so many keys, to show their pattern. */
  public static final double FEWEST_KEYS = 2000;

  /** The writes of one simulation if the sample cannot be thinned. They fit a heap of 1 GB. */
  public static final int MOST_WRITES = 1_500_000;

  private Thresholds() {}
}
