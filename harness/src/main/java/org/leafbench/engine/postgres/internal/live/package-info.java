/**
 * Reads a user's PostgreSQL database for {@code inspect} and {@code explain}, and writes the SQL of
 * each cure.
 */
@NullMarked
package org.leafbench.engine.postgres.internal.live;

import org.jspecify.annotations.NullMarked;
