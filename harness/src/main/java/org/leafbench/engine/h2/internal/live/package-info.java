/**
 * Reads a user's H2 database for {@code inspect} and {@code explain}, and writes the SQL of each
 * cure.
 */
@NullMarked
package org.leafbench.engine.h2.internal.live;

import org.jspecify.annotations.NullMarked;
