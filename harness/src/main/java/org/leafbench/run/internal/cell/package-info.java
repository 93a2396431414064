/** One engine or rule under one workload, from its keys to its result. */
@NullMarked
package org.leafbench.run.internal.cell;

import org.jspecify.annotations.NullMarked;
