package org.leafbench.explain.internal.reading;

import java.time.Duration;

/**
 * What happened to an index between two readings.
 *
 * @param came the entries that it got, for new rows and for updates
 * @param went the entries that it lost, to deletes and to updates
 */
public record Observation(Duration span, long came, long went) {}
