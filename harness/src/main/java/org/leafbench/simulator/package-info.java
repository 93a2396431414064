/** Leaves under a split rule, without a database. No I/O. */
@NullMarked
package org.leafbench.simulator;

import org.jspecify.annotations.NullMarked;
