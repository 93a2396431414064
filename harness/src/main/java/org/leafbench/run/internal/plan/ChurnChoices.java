package org.leafbench.run.internal.plan;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leafbench.policy.internal.DeleteRule;
import org.leafbench.run.internal.cell.SizedWorkload;
import org.leafbench.workloads.BadInputException;
import org.leafbench.workloads.Counts;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.key.TypedWorkload;

/** The flags about deletes, checked against one another and against each workload. */
public final class ChurnChoices {
  static final ChurnChoices NONE = new ChurnChoices(null, null, null, null);

  private static final long MOST = 1_000_000_000_000_000L;

  public final @Nullable List<DeleteRule> onDeletes;
  private final @Nullable List<Churn> churns;
  private final long preload;
  private final @Nullable Long vacuumEvery;

  public ChurnChoices(
      @Nullable String churn,
      @Nullable String preload,
      @Nullable String vacuumEvery,
      @Nullable String onDelete) {
    this.churns = churn == null ? null : Churn.parseList(churn);
    this.preload = preload == null ? 0 : Counts.parse("--preload", preload, 0, MOST);
    this.vacuumEvery =
        vacuumEvery == null ? null : Counts.parse("--vacuum-every", vacuumEvery, 0, MOST);
    this.onDeletes = onDelete == null ? null : DeleteRule.parseList(onDelete);
  }

  /** Returns a workload under each churn that was asked for, or else under its own. */
  Stream<SizedWorkload> applyTo(SizedWorkload workload) {
    if (TypedWorkload.of(workload.pattern()).operations().isPresent()) {
      if (churns != null || preload > 0) {
        throw new BadInputException(
            "--churn and --preload do not apply: --operations brings its own deletes. Leave them"
                + " out.");
      }
      return Stream.of(workload.with(Churn.TRACED.with(0, vacuumEvery)));
    }
    if (churns == null) {
      if (preload > 0 || vacuumEvery != null || onDeletes != null) {
        throw new BadInputException(
            "--preload, --vacuum-every and --on-delete apply to deletes. Add --churn, as in --churn"
                + " random:0.5.");
      }
      return Stream.of(workload);
    }
    if (preload >= workload.keys()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "--preload %,d leaves none of the %,d inserts to go with deletes. --keys counts all"
                  + " inserts, so raise it.",
              preload,
              workload.keys()));
    }
    return churns.stream().map(churn -> workload.with(churn.with(preload, vacuumEvery)));
  }
}
