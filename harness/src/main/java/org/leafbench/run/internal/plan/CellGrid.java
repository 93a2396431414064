package org.leafbench.run.internal.plan;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.leafbench.policy.OutOfRangeException;
import org.leafbench.run.internal.cell.Cell;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.run.internal.cell.TreeSource;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.RunLengths;

/** Crosses engines and rules with the workloads of a plan. */
public final class CellGrid {
  private static final int MAX_CELLS = 100_000;
  private static final int MOST_RANGES_NAMED = 3;

  public final Defaults defaults;
  private final WorkloadChoices workloads;
  private final List<SizedWorkload> cases;
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> ranges = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private int leftOut;

  public CellGrid(WorkloadChoices workloads, long defaultKeys, boolean sweep, Defaults defaults) {
    this.defaults = defaults;
    this.workloads = workloads;
    this.cases = workloads.cases(defaultKeys, sweep);
    notes.addAll(defaults.notes());
    notes.addAll(workloads.notes());
  }

  /** Adds a source that takes the keys as ranks. */
  public void add(Function<RunLengths, TreeSource> source) {
    add(cases, each -> source.apply(each.batch()));
  }

  public void add(List<SizedWorkload> some, Function<SizedWorkload, TreeSource> source) {
    if (cells.size() + some.size() > MAX_CELLS) {
      throw new BadInputException(
          "The plan has more than 100,000 cells. Shorten a list, or give a range a step.");
    }
    for (SizedWorkload each : some) {
      try {
        Cell cell = new Cell(source.apply(each), each);
        cell.checkCache();
        cells.add(cell);
      } catch (OutOfRangeException e) {
        leftOut++;
        ranges.add(String.valueOf(e.getMessage()));
      }
    }
  }

  /** Returns every case, as ranks. */
  List<SizedWorkload> ranked() {
    return cases;
  }

  /** Returns every case under every design of its key. */
  public List<SizedWorkload> typed() {
    if (defaults == Defaults.RANKS && !workloads.namesAKey()) {
      return cases;
    }
    cases.forEach(each -> workloads.noteOnDesign(each).ifPresent(notes::add));
    return cases.stream().flatMap(each -> workloads.typed(each).stream()).toList();
  }

  /** Returns the cells, and refuses a plan in which no rule was in its range. */
  public List<Cell> all() {
    if (cells.isEmpty()) {
      throw new BadInputException(ranges() + " Change --batch or --policy.");
    }
    return cells;
  }

  public void note(String line) {
    notes.add(line);
  }

  /** Keeps quiet about the cells left out so far, which the user did not ask for by name. */
  public void forgetLeftOut() {
    leftOut = 0;
  }

  public List<String> notes() {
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
