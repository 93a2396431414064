package org.leafbench.scoreboard;

import java.util.List;
import java.util.Map;
import org.leafbench.scoreboard.databases.Engine;
import org.leafbench.scoreboard.workloads.Label;

/**
 * What really became of one index.
 *
 * @param copies for each cure that was tried, the index right after it, and then at even steps as
 *     the workload went on
 */
record Fate(
    Engine engine,
    String workload,
    boolean heldOut,
    String database,
    Label label,
    Measured today,
    Map<String, List<Measured>> copies) {}
