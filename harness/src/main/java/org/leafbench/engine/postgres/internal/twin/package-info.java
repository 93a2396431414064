/** The simulation of an index in PostgreSQL. It needs no database, and does no I/O. */
@NullMarked
package org.leafbench.engine.postgres.internal.twin;

import org.jspecify.annotations.NullMarked;
