package org.leafbench.explain.internal.thresholds;

/** Every figure at which {@code explain} changes its mind, each with its reason. */
public final class Thresholds {
  // Keys

  /**
   * A key follows a neighbour that is among the newest 1/16 of the rows. Only one random key in
   * eight has such a neighbour.
   */
  public static final int RECENT = 16;

  /** A large batch spreads its keys further, so the newest 1/4 of the rows is tried next. */
  public static final int WIDE_STRETCH = 4;

  /**
   * The newest 1/2 is tried last. Any further back, nearly every random key has a neighbour too.
   */
  public static final int WIDEST_STRETCH = 2;

  /**
   * Chance seldom puts a key beside one of the newest 1/1024 of the rows, so such a key was written
   * together with its neighbour.
   */
  public static final int VERY_RECENT = 1024;

  /**
   * A run is no accident if this share of its keys were written together with a neighbour. That
   * admits a pair.
   */
  public static final double PROMPT_SHARE = 0.5;

  /** Random keys seldom make a run this long. */
  public static final int BEYOND_CHANCE = 8;

  /** A run that fills so many leaves has split one and left it behind, and so counts as long. */
  public static final int LONG_RUN_LEAVES = 2;

  /**
   * A run descends if its steps down outnumber its steps up by this share of its keys. An ascending
   * run that is out of order has about as many of each.
   */
  public static final double NET_DESCENT = 0.5;

  /**
   * A key is a late append if no more keys than fill so many leaves have overtaken it: it still
   * lands in one half of the last split.
   */
  public static final int LATE_LEAVES = 2;

  /** The newest share of the rows that new ones imitate. The early rows say little about them. */
  public static final double IMITATED = 0.5;

  /**
   * A row is judged out of place by so many keys on each side, so that three strays side by side
   * are still outvoted.
   */
  public static final int NEIGHBOURS = 3;

  /** Rows so near in insert order came together: a dozen writers would mix them that much. */
  public static final int TOGETHER = 12;

  /** A binary UUID has so many bytes. Shorter values are more often names or codes. */
  public static final int ID_BYTES = 16;

  /** Each character of a random id takes at least the values of a hexadecimal digit. */
  public static final int ID_DIGITS = 16;

  /** With fewer than 25 rows to each digit, chance hides whether the digits are equally common. */
  public static final int ID_ROWS = 400;

  /**
   * The commonest character of random ids may be this much above the mean, since some encodings
   * favour a few. Words and times are far less even.
   */
  public static final double ID_UNEVENNESS = 2;

  /** Chance adds less than so many standard deviations to the commonest of 256 characters. */
  public static final double ID_DEVIATIONS = 5;

  // Traffic

  /** If no more than this share of the entries have gone, no fill has moved by over two points. */
  public static final double FEW_GONE = 0.02;

  /** Failed and rolled-back inserts use up numbers too, so fewer gaps are no sign of deletes. */
  public static final double FEW_GAPS = 0.1;

  /** InnoDB doubles the numbers that it sets aside for a bulk insert, so half may go unused. */
  public static final double NUMBERS_FOR_A_ROW = 2;

  /** When nine entries go for ten that come, the waste from those that go outweighs the growth. */
  public static final double STEADY_TURNOVER = 0.9;

  /**
   * The newest rows count as untouched by deletes as far back as this share of their numbers is
   * present. Failed inserts seldom use up more than the rest.
   */
  public static final double WINDOW_DENSITY = 0.75;

  /**
   * Under random deletes, about the newest quarter of the rows looks untouched. If this share does,
   * the deletes went by age.
   */
  public static final double RANDOM_WINDOW = 0.5;

  /**
   * Deletes that go on have not yet reached the newest rows. If less than this share of the rows is
   * untouched, one purge took rows of all ages.
   */
  public static final double NO_WINDOW = 0.01;

  /** The share of the entries that count as the latest: enough for a pattern, and still recent. */
  public static final double LATEST = 0.125;

  /**
   * When this share of the latest rows came otherwise than the newer half did, the pattern has
   * changed.
   */
  public static final double CHANGED_PATTERN = 0.25;

  /**
   * A column with fewer values is a state, and fewer transactions are a migration. Times, counters
   * and daily work give hundreds.
   */
  public static final int MANY_VALUES = 100;

  /**
   * If updates hit any row, half of the latest writes are to the older half of the rows. Below this
   * share, they hit new rows alone.
   */
  public static final double FEW_OLD_ROWS = 0.1;

  /**
   * Updates that follow inserts are taken to reach this share of the rows at most: a row is worked
   * on while it is new.
   */
  public static final double UPDATE_REACH = 0.1;

  /** With fewer deletes than this for each update, the updates shaped the index, and no purge. */
  public static final double PURGE_DELETES = 0.5;

  /** Gaps in the numbers say which rows went only if they account for most of the deletes. */
  public static final double SHOWN_BY_GAPS = 0.5;

  // Histories

  /**
   * A replay may miss today's leaves by this share, since several writers mix up the order of their
   * rows a little.
   */
  public static final double SLACK = 0.03;

  /**
   * A guessed order is believed only if it misses today's leaves by no more than the twin does when
   * it knows the order.
   */
  public static final double EXACT = 0.005;

  /** Two histograms are alike if leaves need move no further than this in fill, on average. */
  public static final double ALIKE = 0.04;

  /**
   * A sample's leaves split more nearly in step than the whole index's, which adds this much to its
   * error.
   */
  public static final double SAMPLED_WAVES = 0.02;

  /**
   * A split makes two leaves of one, so inserts after a rebuild leave little more than twice the
   * leaves that a new rebuild would.
   */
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

  /**
   * The writes between two checkpoints where their rate is unknown. It is 33 a second under
   * PostgreSQL's default of five minutes, and is always stated beside the price.
   */
  public static final int USUAL_CHECKPOINT_KEYS = 10_000;

  /** A log that differs by less is the same to a user, and is within the price's own error. */
  public static final double SAME_LOG = 0.05;

  /** A pattern with this share of the keys is the only one that the leaves show. */
  public static final double NEARLY_ALL = 0.95;

  /** A pattern with this share of the keys outweighs all others together. */
  public static final double MOST_KEYS = 0.5;

  /**
   * Fills between half and full have at most this standard deviation. Divided by the root of the
   * leaves, it is how far chance moves a histogram.
   */
  public static final double FILL_DEVIATION = 0.25;

  /** A sample is within so many standard errors of the whole index 19 times in 20. */
  public static final double STANDARD_ERRORS = 2;

  // Causes

  /** What engines aim at when they build an index, and so the mark that waste is counted from. */
  public static final double GOOD_FILL = 0.9;

  /**
   * Where a rebuild fills leaves further than that, the mark is this much below a rebuild's fill.
   */
  public static final double BELOW_REBUILD = 0.05;

  /** An index is healthy down to a fill of 80%, which is a ninth below that mark. */
  public static final double TOLERABLE_WASTE = 1.0 / 9;

  /** Any tree may waste so many leaves, since its first and last are seldom full. */
  public static final double FEW_LEAVES = 4;

  /** The waste is shared out only roughly, so a cause with less than this share is not named. */
  public static final double MINOR_SHARE = 0.1;

  /** With so few entries to a leaf, the room that fits no whole entry can be a tenth of it. */
  public static final int FEW_ENTRIES = 10;

  /** Random inserts leave leaves 69% full, and runs of the worst length 50%. This lies half-way. */
  public static final double CLIFF_FILL = 0.6;

  /** Merging equal keys saves a third at the least, so entries this much larger are not merged. */
  public static final double UNMERGED = 1.3;

  // Cures

  /** A smaller share of the space is within the twin's error: no gain, and no loss. */
  public static final double NO_GAIN = 0.02;

  /** A cure may make the index this much larger for a while, as its leaves all split at once. */
  public static final double BEARABLE_LOSS = 0.05;

  /** Splits at most double the leaves, so a cure that halves the index cannot end in a loss. */
  public static final double SAFE_GAIN = 0.5;

  /** A vacuum locks nothing, so it need only save more than the twin's error. */
  public static final double VACUUM_PRICE = 0.03;

  /** A rebuild takes spare disk and a DBA's attention. */
  public static final double REBUILD_PRICE = 0.10;

  /** A change that leaves nothing to remember need only beat a rebuild by the twin's error. */
  public static final double SMALL_CHANGE_PRICE = REBUILD_PRICE + NO_GAIN;

  /** A change that must be remembered and explained must save a rebuild's price on top of that. */
  public static final double LARGE_CHANGE_PRICE = SMALL_CHANGE_PRICE + REBUILD_PRICE;

  /** Where this share of the keys is null, a search for null would scan the table anyway. */
  public static final double MOSTLY_NULL = 0.9;

  /** An index that outgrows its rows by this factor would surprise its owner. */
  public static final double SURPRISING_WAVE = 1.25;

  /** A gain lasts if this share of it is left in the end: more of it is kept than lost. */
  public static final double LASTING_SHARE = 0.5;

  /**
   * Vacuums come unevenly anyway, so a setting is tried only if it makes them this many times as
   * frequent.
   */
  public static final int SOONER_VACUUM = 2;

  // The plan

  /** Less than a mebibyte is worth nobody's time, however small the database. */
  public static final long LEAST_GAIN = 1 << 20;

  /** A smaller share of a database is lost in a few days' growth. */
  public static final double DATABASE_SHARE = 0.01;

  /** In an index that queries use, this share of the cache is worth having, whatever the disk. */
  public static final double CACHE_SHARE = 0.05;

  /** What a shorter or a partial key may take off an index that no rebuild would shrink. */
  public static final double KEY_CHANGE_GAIN = 0.5;

  /** Once a file's indexes with this share of its gain are explained, the rest cannot turn it. */
  public static final double TELLING_SHARE = 0.9;

  // How far the twin is run

  /** A cure is judged over this much growth. By then a rebuild's full leaves have all split. */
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
   * A thinned sample keeps about so many of today's pages, so that one page is within the twin's
   * error.
   */
  public static final double FEWEST_PAGES = 64;

  /**
   * A sketch of a cure keeps about so many. Two trees of the same pattern differ by about 0.4 times
   * the root of their leaves, which is then within the twin's error.
   */
  public static final double SKETCHED_PAGES = 800;

  /** A thinned sample also keeps about so many keys, to show their pattern. */
  public static final double FEWEST_KEYS = 2000;

  /** A sample is thinned by halves, so one that must keep this share of its keys is left whole. */
  public static final double WORTH_THINNING = 0.6;

  /** The writes of one simulation if the sample cannot be thinned. They fit a heap of 1 GB. */
  public static final int MOST_WRITES = 1_500_000;

  private Thresholds() {}
}
