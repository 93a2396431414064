package org.leafbench.scoreboard.workloads;

import java.util.List;
import java.util.stream.Stream;

/**
 * The truth about one index. It is model-labelled: it follows from how the workload was written,
 * and was set down before {@code explain} was asked.
 *
 * @param index its name, or {@link #PRIMARY_KEY}, which every engine names differently
 * @param causes any of these is right
 * @param entriesPerRow the entries that a new row makes, with its updates, in a growing index
 */
public record Label(
    String table, String index, Traffic traffic, List<Cause> causes, int entriesPerRow) {
  public static final String PRIMARY_KEY = "primary key";

  public static Label of(String table, String index, Traffic traffic, Cause... causes) {
    return new Label(table, index, traffic, List.of(causes), 1);
  }

  /** The same index, if updates give it so many entries for each row. */
  Label updated(int entries) {
    List<Cause> all =
        Stream.concat(causes.stream(), Stream.of(Cause.UPDATES))
            .filter(cause -> cause != Cause.HEALTHY)
            .distinct()
            .toList();
    return new Label(table, index, traffic, all, entries);
  }

  public String name() {
    return table + "." + index;
  }
}
