/** The writes that reach an index: the clues to them, and the flows that they may form. */
@NullMarked
package org.leafbench.explain.internal.traffic;

import org.jspecify.annotations.NullMarked;
