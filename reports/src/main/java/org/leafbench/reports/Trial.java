package org.leafbench.reports;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.internal.rows.Ratios;

/**
 * One tree of a cell.
 *
 * @param seed what its keys were generated from
 * @param seconds the time spent inserting
 */
public record Trial(
    long seed,
    long leaves,
    @JsonSerialize(using = Ratios.Serializer.class) double fill,
    @JsonSerialize(using = Ratios.Serializer.class) @Nullable Double simulatedFill,
    double seconds) {}
