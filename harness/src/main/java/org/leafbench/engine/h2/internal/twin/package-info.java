/** The simulation of an index in H2. It needs no database, and does no I/O. */
@NullMarked
package org.leafbench.engine.h2.internal.twin;

import org.jspecify.annotations.NullMarked;
