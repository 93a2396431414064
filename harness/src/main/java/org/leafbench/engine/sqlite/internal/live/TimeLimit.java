package org.leafbench.engine.sqlite.internal.live;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * When a reading must give up.
 *
 * @param limit the longest that it may take
 * @param cancelled whether the user has stopped it, which another thread decides
 */
record TimeLimit(Duration limit, BooleanSupplier cancelled) {}
