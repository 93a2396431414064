package org.leafbench.workloads.internal.churn;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.Keys;
import org.leafbench.workloads.internal.Shares;

/**
 * How keys are deleted while others go in, as {@code --churn} and its flags say.
 *
 * @param name what results show; empty for no deletes
 * @param ratio for {@code random:D}, D; for a window, the share of old keys that is spared
 * @param window the keys that stay; 0 if there is no window
 * @param preload the inserts before the first delete
 * @param vacuumEvery the deletes between vacuums, 0 for none, or null for the default
 */
public record Churn(
    String name, double ratio, long window, long preload, @Nullable Long vacuumEvery) {
  public static final Churn NONE = new Churn("", 0, 0, 0, null);

  /** The deletes that a trace brings with it. */
  public static final Churn TRACED = new Churn("operations", 0, 0, 0, null);

  private static final long BILLION = 1_000_000_000;

  /** Reads a list. A bare number is another choice of the kind before it. */
  public static List<Churn> parseList(String text) {
    Map<String, Function<String, Churn>> known = new LinkedHashMap<>();
    known.put("random", Churn::random);
    known.put("window", Churn::window);
    known.put("none", argument -> NONE);
    Set<Churn> all = new LinkedHashSet<>();
    String kind = "";
    for (Choice listed : Choice.parseList(text)) {
      Choice choice =
          !kind.isEmpty() && listed.name().matches("[-\\d.].*")
              ? new Choice(kind, listed.name())
              : listed;
      all.add(choice.among("--churn", known).apply(choice.argument()));
      kind = choice.name();
    }
    return List.copyOf(all);
  }

  private static Churn random(String argument) {
    String ratio = Shares.parse("D in --churn random:D", argument).toPlainString();
    return new Churn("random:" + ratio, Double.parseDouble(ratio), 0, 0, null);
  }

  private static Churn window(String argument) {
    String[] parts = argument.split(",", 2);
    long keys = Counts.parse("N in --churn window:N", parts[0], 1, Keys.MAX_SIZE);
    String keep =
        Shares.parse(
                "keep in --churn window",
                new Choice("window", parts.length > 1 ? parts[1] : "")
                    .options("keep")
                    .getOrDefault("keep", "0"))
            .toPlainString();
    return new Churn(
        "window:" + keys + (keep.equals("0") ? "" : ",keep=" + keep),
        Double.parseDouble(keep),
        keys,
        0,
        null);
  }

  public Churn with(long preloaded, @Nullable Long interval) {
    if (isRandom() && ratio == 1 && preloaded == 0) {
      throw new BadInputException(
          "--churn random:1 deletes as many keys as go in, so the tree would stay empty. Add"
              + " --preload N.");
    }
    return isNone() ? this : new Churn(name, ratio, window, preloaded, interval);
  }

  public boolean isNone() {
    return name.isEmpty();
  }

  /** Tells whether any key may be deleted, which under {@code random:0} none is. */
  public boolean deletesAny() {
    return isRandom() ? ratio > 0 : !isNone();
  }

  public boolean isTraced() {
    return name.equals(TRACED.name);
  }

  /** Tells whether deletes choose uniformly among the live keys, as the theory assumes. */
  public boolean isRandom() {
    return !isNone() && !isTraced() && window == 0;
  }

  /** Counts the random deletes that are due after so many inserts, rounded down. */
  public long randomDeletes(long inserts) {
    long billionths = isRandom() ? Math.round(ratio * BILLION) : 0;
    long churned = Math.max(0, inserts - preload);
    return churned / BILLION * billionths + churned % BILLION * billionths / BILLION;
  }

  /** Draws the deletes that go with these batches, and adds the vacuums. */
  public Operations draw(Keys batches, long seed) {
    if (isNone()) {
      return Operations.NONE;
    }
    Operations.Builder operations = new Operations.Builder();
    LiveRows live = new LiveRows(this, seed, operations::delete);
    for (int inserted = 0; inserted < batches.size(); ) {
      inserted = batches.batchEnd(inserted);
      live.growTo(inserted);
    }
    return vacuum(operations.build(false));
  }

  /**
   * Adds the vacuums. By default they come as PostgreSQL's autovacuum would start them, after 50
   * deletes and a fifth of the live keys; a trace then has only its own.
   */
  public Operations vacuum(Operations operations) {
    if (vacuumEvery == null) {
      return isTraced() ? operations : operations.vacuumed(live -> 50 + live / 5);
    }
    long interval = vacuumEvery;
    return interval == 0 ? operations : operations.vacuumed(live -> interval);
  }

  @Override
  public String toString() {
    return name;
  }
}
