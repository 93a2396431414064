/**
 * What a tree costs in pages written and read. A twin or a rule says which pages it touches and
 * changes, and the one {@link org.leafbench.simulator.internal.cost.PageMeter} counts.
 */
@NullMarked
package org.leafbench.simulator.internal.cost;

import org.jspecify.annotations.NullMarked;
