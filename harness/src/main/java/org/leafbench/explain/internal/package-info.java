/** From an index and its keys, through the twin, to a cause, cures and a forecast. */
@NullMarked
package org.leafbench.explain.internal;

import org.jspecify.annotations.NullMarked;
