package org.leafbench.engine.internal.live;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The settings that decide what an index's reads and writes cost.
 *
 * @param cacheBytes the cache that it shares with the rest of the database
 * @param cacheSource where that size comes from, such as "shared_buffers"
 * @param checkpoints the time between two of them; null where the log does not depend on it
 * @param logCaveat what else the log is taken to be like, as the end of a sentence; or nothing
 */
public record CacheAndLog(
    long cacheBytes, String cacheSource, @Nullable Duration checkpoints, String logCaveat) {}
