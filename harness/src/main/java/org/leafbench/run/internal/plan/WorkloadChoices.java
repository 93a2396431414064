package org.leafbench.run.internal.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Choice;
import org.leafbench.workloads.RunLengths;
import org.leafbench.workloads.Trace;
import org.leafbench.workloads.Workload;
import org.leafbench.workloads.Workloads;
import org.leafbench.workloads.internal.key.IndexKind;
import org.leafbench.workloads.internal.key.KeyDesign;
import org.leafbench.workloads.internal.key.TypedWorkload;

/**
 * What the cells of a plan insert: generated workloads or a trace, in which batches, how many keys.
 */
public final class WorkloadChoices {
  private static final String SWEEP = "1,8,23,24,25,48,240";

  public @Nullable List<Choice> workloads;
  public @Nullable List<RunLengths> batches;
  public @Nullable Long keys;
  public List<KeyDesign> designs = List.of();
  public @Nullable IndexKind kind;
  public ChurnChoices churns = ChurnChoices.NONE;
  public CostChoices costs = CostChoices.NONE;

  /** Read last, so that a mistake in another flag is not found only after a long read. */
  public @Nullable Supplier<Trace> trace;

  /** Kept because a plan may be made twice, and standard input can be read only once. */
  private @Nullable Trace read;

  private final List<String> notes = new ArrayList<>();

  public void trace(Supplier<Trace> source) {
    trace = source;
    read = null;
  }

  /**
   * Returns the cases.
   *
   * @param sweep whether a workload that is shaped by its batch gets several, if none was given
   */
  List<SizedWorkload> cases(long defaultKeys, boolean sweep) {
    return (trace != null ? traced(trace) : generated(defaultKeys, sweep))
        .stream().flatMap(churns::applyTo).flatMap(costs::applyTo).toList();
  }

  private List<SizedWorkload> generated(long defaultKeys, boolean sweep) {
    long size = requireNonNullElse(keys, defaultKeys);
    List<SizedWorkload> cases = new ArrayList<>();
    for (Choice choice : requireNonNullElse(workloads, Choice.parseList("batched"))) {
      Workload workload = Workloads.of(choice);
      for (RunLengths batch :
          batches != null
              ? batches
              : RunLengths.parseList(sweep && workload.isShapedByBatch() ? SWEEP : "1")) {
        if (batch.wholeBatches(size) == 0) {
          throw new BadInputException(
              "--keys "
                  + size
                  + " is less than one batch of "
                  + batch
                  + ". Raise --keys or shorten --batch.");
        }
        cases.add(new SizedWorkload(choice.toString(), workload, batch, batch.wholeBatches(size)));
      }
    }
    return cases;
  }

  private List<SizedWorkload> traced(Supplier<Trace> source) {
    if (workloads != null || keys != null) {
      throw new BadInputException(
          (keys != null ? "--keys" : "--workload")
              + " does not apply: --trace brings its own keys. Leave it out.");
    }
    if (read == null) {
      read = source.get();
      notes.addAll(read.notes());
    }
    Trace own = read;
    return requireNonNullElse(batches, List.of(own.runs())).stream()
        .map(batch -> new SizedWorkload(own.name(), own, batch, own.size()))
        .toList();
  }

  /** Tells whether the user asked for more than ranks. */
  public boolean asksForValues() {
    return designs.stream().anyMatch(design -> !design.isRank())
        || (kind != null && kind != IndexKind.PRIMARY);
  }

  boolean namesAKey() {
    return !designs.isEmpty() || kind != null;
  }

  /** Returns a case under each design that was asked for, or else under its own. */
  List<SizedWorkload> typed(SizedWorkload ranked) {
    TypedWorkload pattern = TypedWorkload.of(ranked.pattern());
    Stream<KeyDesign> settled =
        designs.isEmpty()
            ? Stream.of(pattern.design(null, kind))
            : designs.stream().map(design -> pattern.design(design, kind));
    return settled.distinct().map(ranked::with).toList();
  }

  Optional<String> noteOnDesign(SizedWorkload ranked) {
    return designs.isEmpty()
        ? TypedWorkload.of(ranked.pattern()).noteOnDesign(kind)
        : Optional.empty();
  }

  List<String> notes() {
    return notes;
  }
}
