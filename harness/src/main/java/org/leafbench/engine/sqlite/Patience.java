package org.leafbench.engine.sqlite;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * When a reading must give up.
 *
 * @param limit the longest that it may take
 * @param cancelled whether the user has stopped it, which another thread decides
 */
record Patience(Duration limit, BooleanSupplier cancelled) {}
