/**
 * Reads a user's InnoDB database for {@code inspect} and {@code explain}, and writes the SQL of
 * each cure.
 */
@NullMarked
package org.leafbench.engine.mariadb.internal.live;

import org.jspecify.annotations.NullMarked;
