package org.leafbench.reports;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.leafbench.reports.internal.view.ReportView;
import org.leafbench.workloads.internal.Words;

/** Puts the parts of one plan together, and names those that are missing or doubled. */
public final class Merge {
  private static final int MOST_NAMED = 12;

  /** Every part has its own of these, and the first one's will do. */
  private static final Set<String> OWN = Set.of("started", "command", "report_command");

  /** What a shard's command has beyond the command for the whole. */
  private static final Pattern SHARD_FLAGS =
      Pattern.compile(" --(shard|out)[ =]('[^']*'|\\S+)| --resume");

  private final List<Named> parts;
  private final SortedMap<Long, Result> cells = new TreeMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** A saved report, and what the user calls it. */
  public record Named(String name, Report report) {
    PlanPart part() {
      return PlanPart.of(report);
    }
  }

  private Merge(List<Named> parts) {
    this.parts = parts;
  }

  /**
   * Returns the whole. What is missing from it stands in its failures.
   *
   * @throws IllegalArgumentException if the parts do not belong together
   */
  public static Report of(List<Named> parts) {
    Named first = parts.get(0);
    boolean divisible = first.report().kind() == Report.Kind.RUN && first.part().planCells() > 0;
    if (parts.size() == 1 && !divisible) {
      return first.report();
    }
    for (Named part : parts) {
      ReportView.of(part.report()).checkMergeable(part.name());
    }
    checkOnePlan(parts);
    if (!divisible) {
      throw new IllegalArgumentException(
          "Only the shards of a run can be merged. To set two results side by side, add"
              + " --compare.");
    }
    return new Merge(parts).whole();
  }

  /** Joins the environments of the parts of a run. Where they differ, all the values are kept. */
  public static Map<String, String> environments(List<Map<String, String>> environments) {
    Map<String, Set<String>> values = new LinkedHashMap<>();
    for (Map<String, String> environment : environments) {
      environment.forEach(
          (name, value) -> {
            if (!OWN.contains(name) || !values.containsKey(name)) {
              values
                  .computeIfAbsent(name, unused -> new LinkedHashSet<>())
                  .addAll(List.of(value.split(" \\| ", -1)));
            }
          });
    }
    Map<String, String> joined = new LinkedHashMap<>();
    values.forEach((name, all) -> joined.put(name, String.join(" | ", all)));
    return joined;
  }

  private static void checkOnePlan(List<Named> parts) {
    Collection<List<Named>> plans =
        parts.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.part().plan(), LinkedHashMap::new, Collectors.toList()))
            .values();
    if (plans.size() > 1) {
      List<Named> most = Collections.max(plans, Comparator.comparingInt(List::size));
      List<String> others =
          plans.stream()
              .filter(plan -> !plan.get(0).name().equals(most.get(0).name()))
              .flatMap(List::stream)
              .map(Named::name)
              .toList();
      throw new IllegalArgumentException(
          Words.some(others, MOST_NAMED)
              + (others.size() == 1 ? " is" : " are")
              + " from another plan than "
              + most.get(0).name()
              + ". Merge only the shards of one command, or set two runs side by side with"
              + " --compare.");
    }
  }

  private Report whole() {
    Map<Long, String> sources = new HashMap<>();
    for (Named each : parts) {
      notes.addAll(each.report().notes());
      Set<String> doubles = new LinkedHashSet<>();
      for (Result cell : each.report().results()) {
        Long number = cell.find(Columns.CELL);
        if (number == null) {
          throw new IllegalArgumentException(
              each.name() + " has a result without its cell number. Use the file as it was saved.");
        }
        if (cells.putIfAbsent(number, cell) == null) {
          sources.put(number, each.name());
        } else {
          doubles.add(requireNonNull(sources.get(number)));
        }
      }
      if (!doubles.isEmpty()) {
        notes.add(
            "doubled: "
                + each.name()
                + " repeats cells of "
                + Words.some(doubles, MOST_NAMED)
                + ". Each cell is counted once, from the part given first.");
      }
    }
    Map<String, String> environment =
        environments(parts.stream().map(each -> each.report().environment()).toList());
    if (environment.remove(PlanPart.SHARD) != null) {
      environment.computeIfPresent(
          "command", (name, command) -> SHARD_FLAGS.matcher(command).replaceAll(""));
    }
    if (parts.stream().map(each -> each.part().shards()).distinct().count() > 1) {
      notes.add(
          "the parts cut the plan into different numbers of shards. Their cells are merged all the"
              + " same.");
    }
    environment.forEach(
        (name, value) -> {
          if (name.matches("leafbench|engine_.*") && value.contains(" | ")) {
            notes.add(
                "the cells were made with different versions of "
                    + name.replace("engine_", "")
                    + ": "
                    + value);
          }
        });
    return new Report(
        Report.Kind.RUN, environment, List.copyOf(cells.values()), List.copyOf(notes), missing());
  }

  private List<String> missing() {
    PlanPart first = parts.get(0).part();
    if (cells.size() >= first.planCells()) {
      return List.of();
    }
    Set<String> lines = new LinkedHashSet<>();
    Set<Integer> given = new HashSet<>();
    for (Named each : parts) {
      PlanPart part = each.part();
      given.addAll(part.cells());
      long lacking = part.cells().stream().filter(cell -> !cells.containsKey((long) cell)).count();
      if (lacking > 0) {
        lines.addAll(each.report().failures());
        lines.add(
            "missing: "
                + lacking
                + " of the "
                + part.cells().size()
                + " cells of "
                + each.name()
                + ". Run its command again with --resume.");
      }
    }
    List<String> absent =
        IntStream.rangeClosed(1, first.shards())
            .filter(
                shard ->
                    !given.containsAll(
                        new PlanPart(first.plan(), first.planCells(), shard, first.shards())
                            .cells()))
            .mapToObj(shard -> shard + "/" + first.shards())
            .toList();
    if (!absent.isEmpty()) {
      lines.add(
          "missing: "
              + (absent.size() == 1 ? "shard " : "shards ")
              + Words.some(absent, MOST_NAMED)
              + ".");
    }
    return List.copyOf(lines);
  }
}
