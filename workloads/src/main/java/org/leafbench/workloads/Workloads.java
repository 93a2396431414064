package org.leafbench.workloads;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.leafbench.workloads.internal.churn.Churn;
import org.leafbench.workloads.internal.generated.Duplicates;
import org.leafbench.workloads.internal.generated.RandomText;
import org.leafbench.workloads.internal.generated.Serial;
import org.leafbench.workloads.internal.generated.Snowflake;
import org.leafbench.workloads.internal.generated.Uuids;

/** The workloads by name. */
public final class Workloads {
  private static final Map<String, Function<Choice, Workload>> KNOWN = new LinkedHashMap<>();

  static {
    KNOWN.put("batched", Batched::of);
    KNOWN.put("ascending", plain(SimpleOrder.ASCENDING));
    KNOWN.put("descending", plain(SimpleOrder.DESCENDING));
    KNOWN.put("random", plain(SimpleOrder.RANDOM));
    KNOWN.put("streams", Streams::new);
    KNOWN.put("prefixed", plain(new Prefixed()));
    KNOWN.put("nearly-ascending", NearlyAscending::new);
    KNOWN.put("serial", plain(new Serial()));
    KNOWN.put("uuid1", Uuids::version1);
    KNOWN.put("uuid4", Uuids::version4);
    KNOWN.put("uuid7", Uuids::version7);
    KNOWN.put("ulid", Uuids::ulid);
    KNOWN.put("snowflake", Snowflake::new);
    KNOWN.put("duplicates", Duplicates::new);
    KNOWN.put("text", RandomText::new);
  }

  private Workloads() {}

  /** Returns the paper's workload. */
  public static Workload batched() {
    return new Batched(false, 0, Churn.NONE);
  }

  /** Returns the workload that {@code --workload} would choose. */
  public static Workload of(Choice choice) {
    return choice.among("workload", KNOWN).apply(choice);
  }

  private static Function<Choice, Workload> plain(Workload workload) {
    return choice -> {
      choice.options();
      return workload;
    };
  }
}
