/** The simulation of an index in SQLite. It needs no database, and does no I/O. */
@NullMarked
package org.leafbench.engine.sqlite.internal.twin;

import org.jspecify.annotations.NullMarked;
