package org.leafbench.reports;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import org.jspecify.annotations.Nullable;
import org.leafbench.reports.internal.rows.Ratios;

/** The fill when the growing tree held {@code keys} keys, over a cell's trials. */
public record Checkpoint(
    long keys,
    @JsonSerialize(using = Ratios.Serializer.class) @Nullable Double measuredFill,
    @JsonSerialize(using = Ratios.Serializer.class) @Nullable Double simulatedFill,
    @JsonSerialize(using = Ratios.Serializer.class) @Nullable Double expectedFill) {}
