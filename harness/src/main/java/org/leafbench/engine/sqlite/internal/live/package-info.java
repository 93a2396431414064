/**
 * Reads a user's SQLite database for {@code inspect} and {@code explain}, and writes the SQL of
 * each cure.
 */
@NullMarked
package org.leafbench.engine.sqlite.internal.live;

import org.jspecify.annotations.NullMarked;
