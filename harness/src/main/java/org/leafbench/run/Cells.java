package org.leafbench.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.Workloads;

/** Crosses subjects with the workloads and batches of a plan. */
final class Cells {
  private static final int MAX_CELLS = 100_000;

  private final Map<String, Workload> workloads = new LinkedHashMap<>();
  private final List<RunLengths> batches;
  private final long keys;
  private final List<Cell> cells = new ArrayList<>();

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
            cells.add(
                new Cell(subject.apply(batch), name, workload, batch, batch.wholeBatches(keys)));
          }
        });
  }

  List<Cell> all() {
    return cells;
  }

  List<String> notes() {
    return List.of();
  }
}
