/** A second copy of H2, whose leaves are cut by a rule of ours. */
@NullMarked
package org.leafbench.engine.h2.internal.patch;

import org.jspecify.annotations.NullMarked;
