/** Reads InnoDB's buffer pool, the only place where a server shows its pages. */
@NullMarked
package org.leafbench.engine.mariadb.internal.pool;

import org.jspecify.annotations.NullMarked;
