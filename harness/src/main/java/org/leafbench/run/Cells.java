package org.leafbench.run;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.Workloads;

/** Crosses subjects with the workloads and batches of a plan. */
final class Cells {
  private static final int MAX_CELLS = 100_000;
  private static final int MOST_RANGES_NAMED = 3;

  private final Map<String, Workload> workloads = new LinkedHashMap<>();
  private final List<RunLengths> batches;
  private final long keys;
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> ranges = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int leftOut;

  Cells(List<Choice> workloads, List<RunLengths> batches, long keys) {
    workloads.forEach(choice -> this.workloads.put(choice.toString(), Workloads.of(choice)));
    this.batches = batches;
    this.keys = keys;
    for (RunLengths batch : batches) {
      if (batch.wholeBatches(keys) == 0) {
        throw new BadInputException(
            "--keys "
                + keys
                + " is less than one batch of "
                + batch
                + ". Raise --keys or shorten --batch.");
      }
    }
  }

  void add(Function<RunLengths, Subject> subject) {
    if (cells.size() + (long) workloads.size() * batches.size() > MAX_CELLS) {
      throw new BadInputException(
          "The plan has more than 100,000 cells. Shorten a list, or give a range a step.");
    }
    workloads.forEach(
        (name, workload) -> {
          for (RunLengths batch : batches) {
            try {
              cells.add(
                  new Cell(subject.apply(batch), name, workload, batch, batch.wholeBatches(keys)));
            } catch (OutOfRangeException e) {
              leftOut++;
              ranges.add(String.valueOf(e.getMessage()));
            }
          }
        });
  }

  /** Returns the cells, and refuses a plan in which no rule was in its range. */
  List<Cell> all() {
    if (cells.isEmpty()) {
      throw new BadInputException(ranges() + " Change --batch or --policy.");
    }
    return cells;
  }

  void note(String line) {
    notes.add(line);
  }

  List<String> notes() {
    List<String> all = new ArrayList<>(notes);
    if (leftOut > 0) {
      all.add(
          "left out "
              + leftOut
              + (leftOut == 1 ? " cell" : " cells")
              + " out of range: "
              + ranges());
    }
    return all;
  }

  private String ranges() {
    int more = ranges.size() - MOST_RANGES_NAMED;
    return ranges.stream().limit(MOST_RANGES_NAMED).collect(joining(" "))
        + (more > 0 ? " (And " + more + " more such ranges.)" : "");
  }
}
