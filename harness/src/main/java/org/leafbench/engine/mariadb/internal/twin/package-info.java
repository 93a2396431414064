/** The simulation of an index in InnoDB. It needs no database, and does no I/O. */
@NullMarked
package org.leafbench.engine.mariadb.internal.twin;

import org.jspecify.annotations.NullMarked;
