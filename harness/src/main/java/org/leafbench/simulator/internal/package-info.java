/** The leaf level of a tree over ranks, which the twins share with the simulator. */
@NullMarked
package org.leafbench.simulator.internal;

import org.jspecify.annotations.NullMarked;
