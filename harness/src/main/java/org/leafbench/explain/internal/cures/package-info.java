/** Tries each cure in the twin, and judges it. */
@NullMarked
package org.leafbench.explain.internal.cures;

import org.jspecify.annotations.NullMarked;
