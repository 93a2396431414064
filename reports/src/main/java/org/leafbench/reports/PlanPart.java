package org.leafbench.reports;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which work a report holds: one shard of one plan. It is kept in the report's environment.
 *
 * @param plan a fingerprint of all that decides the figures; empty if it is not known
 * @param planCells the cells of the whole plan; 0 for work that has no cells
 * @param shard from 1 to {@code shards}
 */
public record PlanPart(String plan, int planCells, int shard, int shards) {
  static final String SHARD = "shard";
  private static final String PLAN = "plan";
  private static final String PLAN_CELLS = "plan_cells";
  private static final Pattern FRACTION = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public PlanPart {
    if (shard < 1 || shard > shards || planCells < 0) {
      throw new IllegalArgumentException("there is no shard " + shard + "/" + shards);
    }
  }

  /** Returns the part that a report says it is. */
  public static PlanPart of(Report report) {
    Map<String, String> environment = report.environment();
    Matcher shard = FRACTION.matcher(environment.getOrDefault(SHARD, "1/1"));
    if (!shard.matches()) {
      throw new IllegalArgumentException("its shard is not of the form I/N");
    }
    return new PlanPart(
        environment.getOrDefault(PLAN, ""),
        Integer.parseInt(environment.getOrDefault(PLAN_CELLS, "0")),
        Integer.parseInt(shard.group(1)),
        Integer.parseInt(shard.group(2)));
  }

  /** Returns the entries that a report's environment needs to say so. */
  public Map<String, String> describe() {
    Map<String, String> entries = new LinkedHashMap<>(Map.of(PLAN, plan));
    if (planCells > 0) {
      entries.put(PLAN_CELLS, Integer.toString(planCells));
    }
    if (shards > 1) {
      entries.put(SHARD, shard + "/" + shards);
    }
    return entries;
  }

  /** Returns the numbers of this part's cells. They are dealt out in turn, which evens the work. */
  public List<Integer> cells() {
    return IntStream.iterate(shard, cell -> cell <= planCells, cell -> cell + shards)
        .boxed()
        .toList();
  }
}
