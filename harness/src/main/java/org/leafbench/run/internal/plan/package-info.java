/** Turns checked options into the cells of a plan. */
@NullMarked
package org.leafbench.run.internal.plan;

import org.jspecify.annotations.NullMarked;
